import fs from "node:fs/promises";
import path from "node:path";
import { type BuildFailure, type BuildOptions, build, type Loader, type OutputFile, type Plugin } from "esbuild";
import { TypeshelfError } from "../../shared/errors.ts";
import { readableText } from "../package/text-encoding.ts";

export async function readSource(file: string): Promise<string> {
  return readableText(await fs.readFile(file));
}

/** esbuild itself reads UTF-8 alone. */
const anyEncoding: Plugin = {
  name: "any-encoding",
  setup(bundler) {
    bundler.onLoad({ filter: /\.(?:[cm]?[jt]s|[jt]sx|json)$/, namespace: "file" }, async (file) => ({
      contents: await readSource(file.path),
      loader: "default" satisfies Loader,
    }));
  },
};

/** Lets bundled CommonJS code require what was left out of the bundle, as `file` would. */
export function requireFrom(file: string): string {
  return `const require = process.getBuiltinModule("node:module").createRequire(${JSON.stringify(file)});`;
}

/**
 * Bundles an author's own code, in memory.
 * @throws `BAD_REQUEST`, naming the file and line that is wrong.
 */
export async function bundle(options: BuildOptions): Promise<OutputFile[]> {
  try {
    const plugins = [...(options.plugins ?? []), anyEncoding];
    const result = await build({ format: "esm", ...options, plugins, bundle: true, write: false, logLevel: "silent" });
    return result.outputFiles;
  } catch (cause) {
    const [first] = (cause as Partial<BuildFailure>).errors ?? [];
    if (!first) throw cause;
    const { location } = first;
    const place = location ? `${path.basename(location.file)}:${location.line}: ` : "";
    throw new TypeshelfError("BAD_REQUEST", place + first.text, undefined, { cause });
  }
}
