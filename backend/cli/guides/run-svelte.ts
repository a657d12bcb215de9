import { once } from "node:events";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { BuildOptions } from "esbuild";
import * as z from "zod";
import { messageOf, TypeshelfError } from "../../../shared/errors.ts";
import { within } from "../../async.ts";
import { bundle, requireFrom } from "../../project/bundle.ts";
import { type MarkdownSources, sveltePlugin } from "./svelte-plugin.ts";

/** A guide as the server draws it, and what brings it to life in a browser. */
interface SvelteOutput {
  html: string;
  script: string;
  styles: string;
}

/** Drawing takes milliseconds; a component that is still at it by now is in a loop. */
const RENDER_TIME_MS = 10_000;
const INLINED = ["svg", "png", "jpg", "jpeg", "gif", "webp", "avif", "woff", "woff2"];

/**
 * Compiles a guide with the components that it imports, and runs them. This is the one place where a project's code
 * runs, so it must only ever be given a folder that the author named.
 */
export async function runSvelte(folder: string, guide: MarkdownSources & { file: string }): Promise<SvelteOutput> {
  const build = (side: "client" | "server", entry: string, options: BuildOptions) =>
    bundle({
      stdin: { contents: `import Guide from ${JSON.stringify(guide.file)};${entry}`, resolveDir: folder },
      absWorkingDir: folder,
      outdir: "guide",
      alias: { $lib: path.join(folder, "src/lib") },
      conditions: ["svelte", "production", "module"],
      loader: Object.fromEntries(INLINED.map((ending) => [`.${ending}`, "dataurl"])),
      define: { "import.meta.env": JSON.stringify({ DEV: false, PROD: true, SSR: side === "server" }) },
      plugins: [sveltePlugin(side, guide)],
      ...options,
    });
  const [server, client] = await Promise.all([
    build(
      "server",
      `import { render } from "svelte/server"; import { parentPort } from "node:worker_threads";
       parentPort.postMessage(render(Guide).body);`,
      { platform: "node", mainFields: ["svelte", "module", "main"], banner: { js: requireFrom(guide.file) } },
    ),
    build(
      "client",
      `import { hydrate } from "svelte"; hydrate(Guide, { target: document.querySelector("article.guide") });`,
      { platform: "browser", format: "iife", mainFields: ["svelte", "browser", "module", "main"], minify: true },
    ),
  ]);
  const textOf = (files: typeof client, ending: string) => files.find((file) => file.path.endsWith(ending))?.text ?? "";
  return { html: await draw(textOf(server, ".js")), script: textOf(client, ".js"), styles: textOf(client, ".css") };
}

/** A thread of its own keeps a component's timers, globals and loops away from the server. */
async function draw(code: string): Promise<string> {
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(code)}`));
  try {
    const [html] = await within(RENDER_TIME_MS, once(worker, "message"), () => {
      throw new Error(`it took longer than ${RENDER_TIME_MS / 1000} seconds`);
    });
    return z.string().parse(html);
  } catch (cause) {
    throw new TypeshelfError("BAD_REQUEST", `Drawing its components failed: ${messageOf(cause)}`, undefined, { cause });
  } finally {
    await worker.terminate();
  }
}
