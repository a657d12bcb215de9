// Pieces of Markdown. Whatever an author wrote goes through `text` or `code`, or through a writer's `prose`.
import { codeSpan } from "../../shared/text.ts";

export { fenced } from "../markdown/example.ts";

/** A piece that may be absent. */
export type Part = string | false | undefined;

/** Text that means only itself, on one line. */
export function text(value: string): string {
  return oneLine(value)
    .replace(/[\\`*[\]<~]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")
    .replace(/^[#>+=-]|(?<=^\d+)[.)](?= |$)/, "\\$&");
}

/** Like `text`, for a piece of a line: it keeps the spaces at its ends. */
export function spacedText(value: string): string {
  return value.replace(/\S.*\S|\S/s, text);
}

/** A code span, on one line. */
export function code(value: string): string {
  const content = oneLine(value);
  return content && codeSpan(content);
}

/** Joins the parts that are there with blank lines. */
export function blocks(...parts: (Part | Part[])[]): string {
  return parts.flat().filter(Boolean).join("\n\n");
}

/** A bulleted list. An item may hold several blocks. */
export function list(items: Part[]): string {
  return items.flatMap((item) => (item ? `- ${item.replace(/\n(?=.)/g, "\n  ")}` : [])).join("\n");
}

/** `label: body`, or the body as blocks of its own where it does not start with a paragraph. */
export function labelled(label: string, body: Part): string {
  if (!body) return label;
  return /^(?:```|~~~|[-*+] |\d+[.)] |#+ |[>|]|\*\*\*)/.test(body) ? `${label}:\n\n${body}` : `${label}: ${body}`;
}

/** A signature without the line breaks that laid it out. */
export function signatureLine(signature: string): string {
  return oneLine(signature.replace(/(?<=[(<[:=])(\n *)\| /g, "$1").replace(/(?<=[(<[])\n *|\n *(?=[)>\]])/g, ""));
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function oneLine(value: string): string {
  return value.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
