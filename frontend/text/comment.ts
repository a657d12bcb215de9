import type { Documented, Member, Param, Returns, TypeParam } from "../../shared/manifest/parts.ts";
import { exampleMarkdown } from "../markdown/example.ts";
import { isBareValue } from "../reference/option-fields.ts";
import { isWrittenInPlace, withoutRepeats } from "../reference/signatures.ts";
import { defaultNote, fieldsMarkdown, valuesNote, withList } from "./fields.ts";
import { blocks, capitalised, code, labelled, list, signatureLine, text } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/** A comment, with the parts of the signature that it may describe. */
export type Commented = Documented &
  Pick<Member, "typeParams" | "params" | "returns" | "fields" | "objectType" | "values" | "calls" | "type">;

export interface CommentOptions {
  exampleLanguage?: string;
}

/** Tags that are part of the description, or that only name a symbol or say where to list it. */
const PLACED_TAGS = new Set(["deprecated", "summary", "remarks", "category", "name", "module", "packageDocumentation"]);

/** All that a comment says. Types stand in the signature, so a parameter is listed only if there is more to say. */
export function commentMarkdown(doc: Commented, writer: MarkdownWriter, options: CommentOptions = {}): string {
  const { deprecated, summary, remarks } = doc.tags;
  const prose = (markdown: string | undefined) => writer.prose(markdown, doc);
  const inPlace = isWrittenInPlace(doc) ? doc.calls?.first[0] : undefined;
  const { params = inPlace?.params ?? [], returns = inPlace?.returns } = doc;
  const fields = fieldsMarkdown(doc, doc, writer);
  const facts = [
    ...(doc.typeParams ?? []).map((typeParam) => typeParamItem(typeParam, prose)),
    ...params.map((param) => paramItem(param, doc, writer)),
    returns && returnsItem(returns, doc, writer),
    ...(inPlace ? [] : callItems(doc, writer)),
    ...tagItems(doc, prose),
  ];
  return blocks(
    deprecated !== undefined && labelled("**Deprecated**", prose(deprecated)),
    summary !== doc.description && prose(summary),
    prose(doc.description),
    prose(remarks),
    doc.values && `One of ${code(doc.values.join(" | "))}.`,
    [fields, list(facts)].filter(Boolean).join("\n"),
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

function paramItem(param: Param, doc: Documented, writer: MarkdownWriter): string {
  const fields = fieldsMarkdown(param, doc, writer);
  if (!param.description && param.default === undefined && !param.values && !fields) return "";
  const label = code(param.name) + valuesNote(param) + defaultNote(param, doc, writer);
  return withList(labelled(label, writer.prose(param.description, doc)), fields);
}

function returnsItem(returns: Returns, doc: Documented, writer: MarkdownWriter): string {
  const fields = fieldsMarkdown(returns, doc, writer);
  return (
    (returns.description || returns.values || fields) &&
    withList(labelled(`Returns${valuesNote(returns)}`, writer.prose(returns.description, doc)), fields)
  );
}

/** The signatures behind the name of a property's type. */
function callItems(doc: Commented, writer: MarkdownWriter): string[] {
  const { first = [], count = 0 } = doc.calls ?? {};
  const items = first.map((call, index) =>
    labelled(
      code(signatureLine(call.signature)),
      commentMarkdown(withoutRepeats(call, first[index - 1] ?? doc), writer),
    ),
  );
  return count > first.length ? [...items, `And ${count - first.length} more overloads.`] : items;
}

function tagItems({ tags, repeatedTags = {} }: Documented, prose: Prose): string[] {
  return Object.entries(tags)
    .filter(([name]) => !PLACED_TAGS.has(name))
    .flatMap(([name, joined]) =>
      ((Object.hasOwn(repeatedTags, name) && repeatedTags[name]) || [joined]).map((value) => {
        const isValue = name === "default" && isBareValue(value);
        return labelled(text(capitalised(name)), isValue ? code(value) : prose(value));
      }),
    );
}
