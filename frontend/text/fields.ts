import type { Documented, Field, ObjectType } from "../../shared/manifest/parts.ts";
import { allFields, defaultCode, keyOfField, MAX_OTHERS, type Typed } from "../reference/option-fields.ts";
import { code, labelled, list } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

type Comment = Pick<Documented, "commentLinks">;

/** The fields of a type, as a list. A field that the page has already described is only named. */
export function fieldsMarkdown(typed: Typed, comment: Comment, writer: MarkdownWriter, isNested = false): string {
  const object = writer.findFields(typed);
  if (!object) return "";
  if (writer.isFirstMention(object)) return list(objectItems(object, comment, writer));
  return list([isNested ? "Its fields are listed above." : asAbove(allFields(object))]);
}

function objectItems({ fields, branches = [], others = [] }: ObjectType, comment: Comment, writer: MarkdownWriter) {
  const itemsOf = (listed: Field[]) => {
    const repeated = listed.filter((field) => field.description && !writer.isFirstMention(keyOfField(field)));
    const items = listed.filter((field) => !repeated.includes(field)).map((field) => fieldItem(field, comment, writer));
    return [...items, repeated.length > 0 && asAbove(repeated)];
  };
  const more = others.length > MAX_OTHERS ? ` and ${others.length - MAX_OTHERS} more` : "";
  return [
    ...itemsOf(fields),
    ...branches.map(({ name, fields: own }, index) => {
      const title = [index === 0 ? "Either" : "Or", code(name)].filter(Boolean).join(" ");
      return own.length > 0 ? `${title}:\n${list(itemsOf(own))}` : `${title} with no further fields`;
    }),
    others.length > 0 && `Also ${others.slice(0, MAX_OTHERS).map(code).join(", ")}${more}`,
  ];
}

function asAbove(fields: Field[]): string {
  return `As above: ${[...new Set(fields.map(({ name }) => code(name)))].join(", ")}`;
}

function fieldItem(field: Field, outer: Comment, writer: MarkdownWriter): string {
  const comment = field.commentLinks ? field : outer;
  const label = code(`${field.name}${field.optional ? "?" : ""}: ${field.type}`);
  const note = field.deprecated === undefined ? "" : " (deprecated)";
  const text = [field.deprecated, field.description].filter(Boolean).join("\n\n");
  const head = labelled(
    label + valuesNote(field) + defaultNote(field, comment, writer) + note,
    writer.prose(text, comment),
  );
  return withList(head, fieldsMarkdown(field, comment, writer, true));
}

/** Puts a list below an item's own text. After several blocks, it needs a blank line to be a list of its own. */
export function withList(head: string, items: string): string {
  return [head, items].filter(Boolean).join(head.includes("\n\n") ? "\n\n" : "\n");
}

export function valuesNote({ values }: Typed): string {
  return values ? ` (one of ${code(values.join(" | "))})` : "";
}

export function defaultNote(field: Pick<Field, "default">, comment: Comment, writer: MarkdownWriter): string {
  if (!field.default) return "";
  const value = defaultCode(field.default);
  return ` (default ${value ? code(value) : writer.prose(field.default.replace(/\s+/g, " "), comment)})`;
}
