import { once } from "node:events";
import { PassThrough } from "node:stream";
import type { Transport } from "@modelcontextprotocol/server";
import { StdioServerTransport, serveStdio } from "@modelcontextprotocol/server/stdio";
import { upgradeMarkdown } from "../../../frontend/diff/upgrade-markdown.ts";
import { formatName } from "../../../shared/identifier.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { type LocalContext, withLocalContext } from "../../project/local-context.ts";
import { type Flags, loadOptions } from "../../project/options.ts";
import { pinVersion } from "../../project/pin-version.ts";
import { openProject } from "../../project/project.ts";
import { readFolderTarget } from "../../project/target.ts";
import { createMcpServer, type Project } from "../../server/mcp/server.ts";
import { EXIT } from "../../terminal.ts";

export function mcp(dir: string | undefined, flags: Flags): Promise<number> {
  return withLocalContext(
    async (local) => {
      const served = dir === undefined ? undefined : await followFolder(local, dir, flags);
      const folder = dir ?? process.cwd();
      const project: Project = {
        name: served?.name,
        pin: (text) => pinVersion(local, folder, text),
        async upgrade(text) {
          const { checkUpgrade } = await import("../../project/upgrade/check-upgrade.ts");
          return upgradeMarkdown(await checkUpgrade(local, folder, text));
        },
      };
      // The transport drops the requests under way when its input ends, so it is not let see the end.
      const transport = new StdioServerTransport(process.stdin.pipe(new PassThrough(), { end: false }));
      const ended = once(process.stdin, "end");
      const server = serveStdio(() => createMcpServer({ ...local.services, ...served }, local.caller, project), {
        transport,
      });
      const answered = trackRequests(transport);
      await ended;
      await answered();
      await server.close();
      return EXIT.ok;
    },
    { flags: { allowIncomplete: true } },
  );
}

/** A catalog that reads the folder again for each call, since an agent edits it in between. */
async function followFolder({ services, sources }: LocalContext, dir: string, flags: Flags) {
  const folder = await readFolderTarget(dir);
  const options = await loadOptions(flags, folder);
  const releases = (await openProject(sources, folder, options)).packages.map(({ pkg }) => pkg.release);
  const resolve: Catalog["resolve"] = async (id, caller) => {
    const isOwn = id.source === "local" && releases.some(({ name }) => name === id.name);
    if (isOwn) await openProject(sources, folder, options);
    return services.catalog.resolve(id, caller);
  };
  return { name: releases.map(formatName).join(", "), catalog: { ...services.catalog, resolve } };
}

/** A script may close its end of the pipe at once, and still wants its answers. Gives the way to wait for them. */
function trackRequests(transport: Transport): () => Promise<void> {
  const open = new Map<unknown, () => void>();
  const answers = new Set<Promise<unknown>>();
  const { onmessage } = transport;
  const send = transport.send.bind(transport);

  transport.onmessage = (message, extra) => {
    // A subscription is answered only as the server closes.
    if ("method" in message && "id" in message && message.method !== "subscriptions/listen") {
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
