import * as z from "zod";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import { memoize } from "../../../../shared/memoize.ts";
import { type FileSet, readText } from "../../../package/file-set.ts";
import { lenient } from "../../../package/package-json.ts";

const text = lenient(z.string());
const itemSchema = z.object({
  name: z.string().catch(""),
  description: text,
  summary: text,
  type: lenient(z.object({ text: z.string() }).transform((type) => type.text)),
  default: text,
  deprecated: lenient(z.union([z.string(), z.literal(true).transform(() => "")])),
  /** The property behind an attribute. */
  fieldName: text,
});
/** An attribute, a member, an event, a slot or a way to style an element. */
export type Item = Partial<z.infer<typeof itemSchema>> & { name: string };

const items = z
  .array(lenient(itemSchema))
  .catch([])
  .transform((list) => list.filter((item) => item !== undefined));
const listsSchema = z.object({
  attributes: items,
  members: items,
  events: items,
  slots: items,
  cssParts: items,
  cssProperties: items,
  cssStates: items,
});
export type ElementLists = Record<keyof z.infer<typeof listsSchema>, Item[]>;

const declarationSchema = z.looseObject({ name: z.string(), tagName: text });
const manifestSchema = z.object({
  modules: z.array(z.object({ declarations: z.array(lenient(declarationSchema)).catch([]) })),
});

/** What a package's Custom Elements Manifest says of a class. */
export function manifestEntry(
  files: FileSet,
  className: string,
): { tagName?: string; lists(): ElementLists } | undefined {
  const declaration = readDeclarations(files).get(className);
  return declaration && { tagName: declaration.tagName, lists: () => listsSchema.parse(declaration) };
}

const readDeclarations = memoize((files: FileSet) => {
  const named = jsonIn(files, "package.json", z.object({ customElements: z.string() }))?.customElements;
  const usual = ["custom-elements.json", "dist/custom-elements.json"];
  const path = [named?.replace(/^\.\//, ""), ...usual].find((file) => file && files.index.has(file));
  const modules = (path && jsonIn(files, path, manifestSchema)?.modules) || [];
  const declarations = modules.flatMap((module) => module.declarations.flatMap((declaration) => declaration ?? []));
  // Of two with one name, the one that has a tag is the element.
  const ordered = declarations.toSorted((a, b) => Number(Boolean(a.tagName)) - Number(Boolean(b.tagName)));
  return new Map(ordered.map((declaration) => [declaration.name, declaration]));
});

/** Undefined where the file is not JSON of that shape. The types and comments then still describe the element. */
function jsonIn<T>(files: FileSet, path: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.safeParse(JSON.parse(readText(files, path) ?? "")).data;
  } catch {
    return undefined;
  }
}

export function documented({ description, summary, deprecated }: Item): Documented {
  return { description: description ?? summary ?? "", tags: deprecated === undefined ? {} : { deprecated } };
}
