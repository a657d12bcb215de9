import path from "node:path";
import { type OnLoadResult, type Plugin, transform } from "esbuild";
import { compile, compileModule } from "svelte/compiler";
import * as z from "zod";
import { messageOf } from "../../../shared/errors.ts";
import { distPath } from "../../paths.ts";
import { readSource } from "../../project/bundle.ts";

const STYLES = "svelte-styles";
const placeSchema = z.object({ start: z.object({ line: z.int() }) });

/**
 * Compiles Svelte files for esbuild, with the Svelte that we ship, so that compiler and runtime always match.
 * @param guide The guide's own file, and the Svelte source that stands in for it.
 */
export function sveltePlugin(generate: "client" | "server", guide: { file: string; source: string }): Plugin {
  const styles = new Map<string, string>();

  function component(filename: string, source: string): string {
    const { js, css } = compile(source, { filename, generate, css: "external", discloseVersion: false });
    if (!css) return js.code;
    styles.set(filename, css.code);
    return `${js.code}\nimport ${JSON.stringify(`${STYLES}:${filename}`)};`;
  }

  async function load(filename: string): Promise<OnLoadResult> {
    try {
      if (filename === guide.file) return { contents: component(filename, guide.source), loader: "js" };
      const source = await readSource(filename);
      if (filename.endsWith(".svelte")) return { contents: component(filename, source), loader: "js" };
      const { code } = await transform(source, { loader: "ts" });
      return { contents: compileModule(code, { filename, generate }).js.code, loader: "js" };
    } catch (error) {
      // The lines of a guide's Svelte source are not those of its file.
      const line = filename === guide.file ? undefined : placeSchema.safeParse(error).data?.start.line;
      const [text = ""] = messageOf(error).split("\n");
      return { errors: [{ text: line ? `${path.basename(filename)}:${line}: ${text}` : text, location: null }] };
    }
  }

  return {
    name: "svelte",
    setup(bundler) {
      bundler.onResolve({ filter: /^svelte(?:\/|$)/ }, ({ path: name, kind, pluginData }) =>
        pluginData === "ours" ? undefined : bundler.resolve(name, { kind, resolveDir: distPath(), pluginData: "ours" }),
      );
      bundler.onResolve({ filter: new RegExp(`^${STYLES}:`) }, (file) => ({
        path: file.path.slice(STYLES.length + 1),
        namespace: STYLES,
      }));
      bundler.onLoad({ filter: /./, namespace: STYLES }, (file) => ({
        contents: styles.get(file.path),
        loader: "css",
        resolveDir: path.dirname(file.path),
      }));
      bundler.onLoad({ filter: /\.(?:svelte(?:\.[jt]s)?|md|markdown)$/i, namespace: "file" }, (file) =>
        /\.svelte\b/.test(file.path) || file.path === guide.file ? load(file.path) : undefined,
      );
    },
  };
}
