import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { createRequire } from "node:module";
import path from "node:path";
import { API } from "typescript/sync";
import * as z from "zod";
import { spawnOnFifos } from "./fifo-process.ts";
import { FifoTransport } from "./fifo-transport.ts";

export interface Compiler {
  api: API;
  /** The compiler's own process, which must be killed when the thread that waits on it is. */
  pid: number;
}

/**
 * Starts the native compiler and waits for its first answer. Files reach it with each snapshot.
 * @param channel The API's own channel does not work under Deno.
 * @throws Where it cannot start.
 */
export function startCompiler(channel: "stock" | "fifo" = process.versions.deno ? "fifo" : "stock"): Compiler {
  const compiler = channel === "fifo" ? startOnFifos() : startOnStockChannel();
  try {
    compiler.api.parseCommandLine([]);
    return compiler;
  } catch (error) {
    compiler.api.close();
    throw error;
  }
}

/** The API does not hand out the process that it starts, but Node announces each one. */
function startOnStockChannel(): Compiler {
  let child: ChildProcess | undefined;
  const onSpawn = (message: unknown) => {
    child = (message as { process: ChildProcess }).process;
    // A failure to start is thrown below. It also follows as an event, which would otherwise end the thread.
    child.once("error", () => undefined);
  };
  subscribe("child_process", onSpawn);
  try {
    const api = new API({ cwd: "/", useCaseSensitiveFileNames: true });
    if (child?.pid === undefined) throw new Error("The compiler's process could not be started");
    closeChannelWith(child, api);
    return { api, pid: child.pid };
  } finally {
    unsubscribe("child_process", onSpawn);
  }
}

// `api.close()` sends requests before it closes the channel, so that is reached through the API's client.
const channelOwnerSchema = z.object({
  client: z.object({ channel: z.custom<{ close(): void }>((channel) => typeof Object(channel).close === "function") }),
});

/**
 * The channel writes to its pipes by descriptor number. Node closes them when the process ends, and the numbers go to
 * whatever is opened next, so a later request would be written to a visitor's socket.
 */
function closeChannelWith(child: ChildProcess, api: API): void {
  const { channel } = channelOwnerSchema.parse(api).client;
  child.once("exit", () => channel.close());
  child.stdout?.once("end", () => channel.close());
}

function startOnFifos(): Compiler {
  const child = spawnOnFifos(findExecutable(), ["--api", "--cwd", "/", "--useCaseSensitiveFileNames=true"]);
  return { api: new API({ transport: new FifoTransport(child) }), pid: child.pid };
}

function findExecutable(): string {
  const typescript = createRequire(import.meta.url).resolve("typescript/package.json");
  const platformPackage = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
  return path.join(path.dirname(createRequire(typescript).resolve(platformPackage)), "lib", "tsc");
}
