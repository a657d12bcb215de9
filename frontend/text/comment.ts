import type { Documented, Member, Param, TypeParam } from "../../shared/manifest/parts.ts";
import { exampleMarkdown } from "../markdown/example.ts";
import { type Field, fieldsOf } from "../reference/option-fields.ts";
import { blocks, capitalised, code, labelled, list, text } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/** A comment, with the parts of the signature that it may describe. */
export type Commented = Documented & Pick<Member, "typeParams" | "params" | "returns" | "fields">;

export interface CommentOptions {
  /** Whether to list the fields of an options type under the parameter that takes it. */
  expandOptions?: boolean;
  exampleLanguage?: string;
}

/** Tags that are part of the description, or that only name a symbol or say where to list it. */
const PLACED_TAGS = new Set(["deprecated", "summary", "remarks", "category", "name", "module", "packageDocumentation"]);
/** A value such as `[]` or `"auto"`, which Markdown would misread. */
const BARE_VALUE = /^(?:[^\s`]+|["'[{(][^`\n]*["'\]})])$/;

/** All that a comment says. Types stand in the signature, so a parameter is listed only if there is more to say. */
export function commentMarkdown(doc: Commented, writer: MarkdownWriter, options: CommentOptions = {}): string {
  const { deprecated, summary, remarks } = doc.tags;
  const prose = (markdown: string | undefined) => writer.prose(markdown, doc);
  const facts = [
    ...(doc.typeParams ?? []).map((typeParam) => typeParamItem(typeParam, prose)),
    ...(doc.params ?? doc.fields ?? []).map((param) => paramItem(param, doc, writer, options)),
    doc.returns?.description && labelled("Returns", prose(doc.returns.description)),
    ...(doc.returns?.fields ?? []).map(
      ({ name, description }) => description && labelled(`Returned ${code(name)}`, prose(description)),
    ),
    ...tagItems(doc, prose),
  ];
  return blocks(
    deprecated !== undefined && labelled("**Deprecated**", prose(deprecated)),
    summary !== doc.description && prose(summary),
    prose(doc.description),
    prose(remarks),
    list(facts),
    (doc.examples ?? []).map((example, index) => {
      const caption = doc.exampleCaptions?.[index];
      const title = caption ? `Example: ${text(caption)}` : "Example:";
      return blocks(title, prose(exampleMarkdown(example, options.exampleLanguage)));
    }),
  );
}

type Prose = (markdown: string | undefined) => string;

function typeParamItem({ name, description }: TypeParam, prose: Prose): string | undefined {
  return description && labelled(`Type ${code(name)}`, prose(description));
}

function paramItem(param: Param, doc: Documented, writer: MarkdownWriter, options: CommentOptions): string {
  const ownFields = param.fields?.filter((field) => field.description || field.default !== undefined) ?? [];
  const fields: Field[] = options.expandOptions && !param.fields?.length ? fieldsOf(param, writer.manifest) : ownFields;
  if (!param.description && param.default === undefined && fields.length === 0) return "";
  const fieldItems = fields.map((field) => {
    const label = code(`${field.name}${field.optional ? "?" : ""}: ${field.type}`);
    // A field of a named type has a page of its own for the rest.
    const description = field.url ? writer.summary(field.description) : writer.prose(field.description, doc);
    return labelled(`${label}${defaultNote(field)}${field.deprecated ? " (deprecated)" : ""}`, description);
  });
  const head = labelled(code(param.name) + defaultNote(param), writer.prose(param.description, doc));
  return [head, list(fieldItems)].filter(Boolean).join("\n");
}

function defaultNote(param: Pick<Param, "default">): string {
  return param.default ? ` (default ${code(param.default)})` : "";
}

function tagItems({ tags, repeatedTags = {} }: Documented, prose: Prose): string[] {
  return Object.entries(tags)
    .filter(([name]) => !PLACED_TAGS.has(name))
    .flatMap(([name, joined]) =>
      ((Object.hasOwn(repeatedTags, name) && repeatedTags[name]) || [joined]).map((value) => {
        const isValue = name === "default" && BARE_VALUE.test(value);
        return labelled(text(capitalised(name)), isValue ? code(value) : prose(value));
      }),
    );
}
