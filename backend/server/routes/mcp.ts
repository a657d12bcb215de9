import {
  createMcpHandler,
  isLegacyRequest,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";

/** A call holds a few names. */
const LIMIT = { maxRequestBodySize: 64 * 1024 };

/** Streamable HTTP with no sessions: each request gets a server of its own, so any instance can answer it. */
export const mcp: Handler = async (c) => {
  if (c.req.method !== "POST") {
    const error = { code: -32000, message: "This MCP server keeps no sessions and takes only POST requests." };
    const body = JSON.stringify({ jsonrpc: "2.0", id: null, error });
    return send(c, body, { type: "json", policy: "none", status: 405, headers: { allow: "POST" } });
  }
  // Loaded apart from the SDK, so that other requests are served between the two.
  const { createMcpServer } = await import("../mcp/server.ts");
  const { token, client, timings } = c.var.caller;
  const newServer = () => createMcpServer(c.var.services, () => ({ token, client, timings }));
  if (!(await isLegacyRequest(c.req.raw, undefined, LIMIT))) {
    // The tools never change, so nobody is let hold a connection open to hear of it.
    return createMcpHandler(newServer, { ...LIMIT, legacy: "reject", maxSubscriptions: 0 }).fetch(c.req.raw);
  }

  // The handler above would answer the revisions of 2025 with an event stream, where scripts expect plain JSON.
  const server = newServer();
  const transport = new WebStandardStreamableHTTPServerTransport({ ...LIMIT, enableJsonResponse: true });
  await server.connect(transport);
  try {
    return await transport.handleRequest(c.req.raw);
  } finally {
    await server.close();
  }
};
