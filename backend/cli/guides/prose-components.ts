import path from "node:path";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Options } from "../../project/options.ts";
import { kindOfPath } from "../../sources/local/walk.ts";

const TAGS = "a blockquote code em h1 h2 h3 h4 h5 h6 hr img li ol p pre strong table tbody td th thead tr ul".split(
  " ",
);
const USUAL_FOLDER = "src/lib/components/prose";

/** The file of the component that takes each element's place: `P.svelte` for `<p>`. */
export async function findProseComponents(folder: string, options: Options): Promise<Map<string, string>> {
  const components = new Map<string, string>();
  if (options.prose && (await kindOfPath(options.prose)) !== "folder") {
    throw new TypeshelfError("BAD_REQUEST", `The option prose names ${options.prose}, which is not a folder.`);
  }
  for (const tag of TAGS) {
    const name = `${tag.charAt(0).toUpperCase()}${tag.slice(1)}.svelte`;
    const file = path.join(options.prose ?? path.join(folder, USUAL_FOLDER), name);
    if (await kindOfPath(file)) components.set(tag, file);
  }
  for (const [tag, file] of Object.entries(options.components ?? {})) {
    if (!TAGS.includes(tag)) {
      throw new TypeshelfError("BAD_REQUEST", `The option components names <${tag}>. It takes ${TAGS.join(", ")}.`);
    }
    components.set(tag, file);
  }
  return components;
}
