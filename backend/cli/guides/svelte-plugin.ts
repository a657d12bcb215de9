import path from "node:path";
import { type OnLoadResult, type Plugin, transform } from "esbuild";
import { compile, compileModule } from "svelte/compiler";
import * as z from "zod";
import { messageOf } from "../../../shared/errors.ts";
import { distPath } from "../../paths.ts";
import { readSource } from "../../project/bundle.ts";

const STYLES = "svelte-styles";
const placeSchema = z.object({ start: z.object({ line: z.int() }) });

export interface MarkdownSources {
  /** The Svelte source that stands in for a Markdown file. */
  sourceOf(file: string): Promise<string>;
}

/** Compiles Svelte files for esbuild, with the Svelte that we ship, so that compiler and runtime always match. */
export function sveltePlugin(generate: "client" | "server", markdown: MarkdownSources): Plugin {
  const styles = new Map<string, string>();

  function component(filename: string, source: string): string {
    const { js, css } = compile(source, { filename, generate, css: "external", discloseVersion: false });
    if (!css) return js.code;
    styles.set(filename, css.code);
    return `${js.code}\nimport ${JSON.stringify(`${STYLES}:${filename}`)};`;
  }

  async function load(filename: string): Promise<OnLoadResult> {
    const isMarkdown = /\.(?:md|markdown)$/i.test(filename);
    try {
      if (isMarkdown) return { contents: component(filename, await markdown.sourceOf(filename)), loader: "js" };
      const source = await readSource(filename);
      if (filename.endsWith(".svelte")) return { contents: component(filename, source), loader: "js" };
      const { code } = await transform(source, { loader: "ts" });
      return { contents: compileModule(code, { filename, generate }).js.code, loader: "js" };
    } catch (error) {
      // The lines of a guide's Svelte source are not those of its file.
      const line = isMarkdown ? undefined : placeSchema.safeParse(error).data?.start.line;
      const [text = ""] = messageOf(error).split("\n");
      return { errors: [{ text: `${path.basename(filename)}${line ? `:${line}` : ""}: ${text}`, location: null }] };
    }
  }

  return {
    name: "svelte",
    setup(bundler) {
      bundler.onResolve({ filter: /^svelte(?:\/|$)/ }, ({ path: name, kind, pluginData }) =>
        pluginData === "ours" ? undefined : bundler.resolve(name, { kind, resolveDir: distPath(), pluginData: "ours" }),
      );
      // regex-safe: a fixed prefix.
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
        load(file.path),
      );
    },
  };
}
