import http from "node:http";
import https from "node:https";

/** How to reach a host. */
export interface Network {
  proxy?: string;
  noProxy?: string;
  tls?: Pick<https.RequestOptions, "ca" | "cert" | "key" | "rejectUnauthorized">;
}

const AGENT_OPTIONS = { keepAlive: true, timeout: 30_000 };
const agents = { http: new http.Agent(AGENT_OPTIONS), https: new https.Agent(AGENT_OPTIONS) };

/** The proxy that the usual environment variables name. */
export function networkOf(env: Record<string, string | undefined>): Network {
  return {
    proxy: env.https_proxy || env.HTTPS_PROXY || env.http_proxy || env.HTTP_PROXY,
    noProxy: env.no_proxy || env.NO_PROXY,
  };
}

/** Sends one GET, and follows no redirect. */
export async function openRequest(
  url: URL,
  headers: Record<string, string>,
  network: Network,
  signal: AbortSignal,
): Promise<http.IncomingMessage> {
  const agent = await agentFor(url, network);
  const { get } = url.protocol === "https:" ? https : http;
  return new Promise((resolve, reject) => {
    get(url, { ...network.tls, agent, headers, signal }, resolve).on("error", reject);
  });
}

async function agentFor(url: URL, { proxy, noProxy, tls }: Network): Promise<http.Agent> {
  if (!proxy || isLoopback(url)) return url.protocol === "https:" ? agents.https : agents.http;
  const { default: npmAgent } = await import("@npmcli/agent");
  return npmAgent.getAgent(url.href, { ...tls, proxy, noProxy });
}

function isLoopback({ hostname }: URL): boolean {
  return hostname === "localhost" || hostname === "[::1]" || /^127(?:\.\d+){3}$/.test(hostname);
}
