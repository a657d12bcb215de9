import { once } from "node:events";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { formatName } from "../../../shared/identifier.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { createMcpServer } from "../../mcp/server.ts";
import { type Flags, folderOptionsOf, loadOptions } from "../options.ts";
import { EXIT } from "../output.ts";
import { type Session, withSession } from "../session.ts";
import { readFolderTarget } from "../target.ts";

export function mcp(dir: string | undefined, flags: Flags): Promise<number> {
  return withSession(async (session) => {
    const project = dir === undefined ? undefined : await followFolder(session, dir, flags);
    const server = createMcpServer({ ...session.parts, ...project }, session.caller, project?.name);
    const transport = new StdioServerTransport();
    const ended = once(process.stdin, "end");
    await server.connect(transport);
    const answered = trackRequests(transport);
    await ended;
    await answered();
    await server.close();
    return EXIT.ok;
  });
}

/** A catalog that reads the folder again for each call, since an agent edits it in between. */
async function followFolder({ parts, sources }: Session, dir: string, flags: Flags) {
  const folder = await readFolderTarget(dir);
  const options = folderOptionsOf(await loadOptions(flags, folder));
  const { release } = await sources.open(folder, options);
  const resolve: Catalog["resolve"] = async (id, caller) => {
    if (id.source === "local") await sources.open(folder, options);
    return parts.catalog.resolve(id, caller);
  };
  return { name: formatName(release), catalog: { ...parts.catalog, resolve } };
}

/** A script may close its end of the pipe at once, and still wants its answers. Gives the way to wait for them. */
function trackRequests(transport: Transport): () => Promise<void> {
  const open = new Map<unknown, () => void>();
  const answers = new Set<Promise<unknown>>();
  const { onmessage } = transport;
  const send = transport.send.bind(transport);

  transport.onmessage = (message, extra) => {
    if ("method" in message && "id" in message) {
      const answer = new Promise<void>((resolve) => open.set(message.id, resolve)).then(() => {
        open.delete(message.id);
        answers.delete(answer);
      });
      answers.add(answer);
    } else if ("method" in message && message.method === "notifications/cancelled") {
      open.get(message.params?.requestId)?.();
    }
    onmessage?.(message, extra);
  };
  transport.send = async (message, options) => {
    await send(message, options);
    if (!("method" in message)) open.get(message.id)?.();
  };
  return async () => {
    await Promise.all(answers);
  };
}
