import path from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, TypeshelfError } from "../../shared/errors.ts";
import { bundle, requireFrom } from "./bundle.ts";

/** The default export of a config file in TypeScript or JavaScript. Nothing is written beside it. */
export async function runConfig(file: string): Promise<unknown> {
  const [output] = await bundle({
    entryPoints: [file],
    platform: "node",
    banner: { js: requireFrom(file) },
    define: {
      "import.meta.url": JSON.stringify(pathToFileURL(file).href),
      "import.meta.dirname": JSON.stringify(path.dirname(file)),
      __dirname: JSON.stringify(path.dirname(file)),
    },
  });
  const name = path.basename(file);
  let exported: unknown;
  try {
    exported = await (await import(`data:text/javascript,${encodeURIComponent(output?.text ?? "")}`)).default;
  } catch (cause) {
    throw new TypeshelfError("BAD_REQUEST", `${name} failed: ${messageOf(cause)}`, undefined, { cause });
  }
  if (exported === undefined) throw new TypeshelfError("BAD_REQUEST", `${name} has no default export.`);
  return exported;
}
