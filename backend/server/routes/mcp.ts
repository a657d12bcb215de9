import { WebStandardStreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js";
import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";
import { createMcpServer } from "../mcp/server.ts";

/** A call holds a few names. */
const MAX_REQUEST_BYTES = 64 * 1024;

/** Streamable HTTP with no sessions: each request gets a server of its own, so any instance can answer it. */
export const mcp: Handler = async (c) => {
  if (c.req.method !== "POST") {
    const error = { code: -32000, message: "This MCP server keeps no sessions and takes only POST requests." };
    const body = JSON.stringify({ jsonrpc: "2.0", id: null, error });
    return send(c, body, { type: "json", policy: "none", status: 405, headers: { allow: "POST" } });
  }
  const { token, client, timings } = c.var.caller;
  const server = createMcpServer(c.var.services, () => ({ token, client, timings }));
  const transport = new WebStandardStreamableHTTPServerTransport({
    enableJsonResponse: true,
    maxRequestBodySize: MAX_REQUEST_BYTES,
  });
  await server.connect(transport);
  try {
    return await transport.handleRequest(c.req.raw);
  } finally {
    await server.close();
  }
};
