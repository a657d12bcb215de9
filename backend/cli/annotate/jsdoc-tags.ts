import { endOfBrackets } from "../../extract/comments/text.ts";
import type { Edit } from "../rewrite/text-file.ts";
import { linesOf } from "./lines.ts";

/** A type that is left out is one that the code does not state, so the comment's own stays. */
export interface SignatureFacts {
  /** A destructured parameter has no name. */
  params: { name?: string; type?: TypeFact; optional: boolean; default?: string }[];
  /** Left out for a constructor or a setter. */
  returns?: { type?: TypeFact };
}

export interface TypeFact {
  text: string;
  /** It goes only into a tag that has no type: in JavaScript, the tag is what declares it. */
  weak?: boolean;
}

/** A tag, from the line end before it to the end of its text. */
interface Tag {
  start: number;
  end: number;
  /** `@returns` or `@return`, as the author spells it. */
  keyword: string;
  type?: string;
  name: string;
  /** The name with its brackets and default. */
  spelled: string;
  /** All that follows the type and the name. */
  rest: string;
}

const PARAM = /^@(?:param|arg|argument)$/;
const RETURNS = /^@returns?$/;

/** The edits that make a doc comment's `@param` and `@returns` tags match a signature. Descriptions are kept. */
export function jsdocEdits(source: string, comment: { start: number; end: number }, signature: SignatureFacts): Edit[] {
  const close = comment.end - "*/".length;
  const contentEnd = comment.start + withoutMargin(source.slice(comment.start, close)).length;
  const tags = findTags(source, comment.start, contentEnd);
  const margin = marginOf(source, comment);
  const block = (lines: string[]) => lines.map((line) => `\n${margin}${line}`).join("");

  const oldParams = tags.filter((tag) => PARAM.test(tag.keyword));
  const oldReturns = tags.find((tag) => RETURNS.test(tag.keyword));
  const params = block(paramTags(signature.params, oldParams));
  const returns = block(returnsTags(signature.returns, oldReturns));

  const edits = oldParams.map(({ start, end }, index) => ({ start, end, text: index === 0 ? params : "" }));
  const newParams = oldParams.length === 0 ? params : "";
  if (oldReturns) return [...edits, { start: oldReturns.start, end: oldReturns.end, text: newParams + returns }];
  const added = newParams + returns;
  const closing = added && !/[\r\n]/.test(source.slice(contentEnd, close)) ? `\n${margin.replace(/\s?\*.*/, "")}` : "";
  return [...edits, { start: contentEnd, end: contentEnd, text: added + closing }];
}

function paramTags(params: SignatureFacts["params"], tags: Tag[]): string[] {
  const top = tags.filter((tag) => !/[.[]/.test(tag.name));
  const orphan = (tag: Tag | undefined) => (params.some((param) => param.name === tag?.name) ? undefined : tag);
  return params.flatMap((param, index) => {
    const inPlace = orphan(top[index]);
    // A tag whose place and type still fit is that of a renamed parameter.
    const renamed = !param.name || (top.length === params.length && inPlace?.type === param.type?.text);
    const old = top.find((tag) => tag.name === param.name) ?? (renamed ? inPlace : undefined);
    const name = param.name ?? old?.name ?? `param${index}`;
    const fields = tags.filter((tag) => old && tag !== old && tag.name.split(/[.[]/)[0] === old.name);
    return [
      write(old?.keyword ?? "@param", typeOf(param.type, old), spell(name, param, old)) + (old?.rest ?? ""),
      ...fields.map(
        (tag) =>
          write(
            tag.keyword,
            tag.type,
            tag.spelled.replace(old?.name ?? "", () => name),
          ) + tag.rest,
      ),
    ];
  });
}

function spell(name: string, param: SignatureFacts["params"][number], old: Tag | undefined): string {
  if (param.default !== undefined) return `[${name}=${disarm(param.default)}]`;
  if (param.optional) return `[${name}]`;
  // JavaScript has no other way to say that a parameter may be left out, and authors differ on rest parameters.
  const isAuthors = param.type?.weak !== false || param.type.text.startsWith("...");
  return isAuthors && old?.name === name ? old.spelled : name;
}

function returnsTags(returns: SignatureFacts["returns"], old: Tag | undefined): string[] {
  const type = typeOf(returns?.type, old);
  return old || type ? [write(old?.keyword ?? "@returns", type) + (old?.rest ?? "")] : [];
}

function typeOf(type: TypeFact | undefined, old: Tag | undefined): string | undefined {
  return !type || (type.weak && old?.type) ? old?.type : disarm(type.text);
}

function write(keyword: string, type: string | undefined, name?: string): string {
  return [keyword, type && `{${type}}`, name].filter(Boolean).join(" ");
}

function disarm(code: string): string {
  return code.replaceAll("*/", "*\\/");
}

function findTags(source: string, start: number, end: number): Tag[] {
  const lines = linesOf(source, start, end);
  const openings = lines.flatMap((line, index) => {
    const [margin] = (!line.fenced && line.text.match(/^[\s*]*(?=@[a-z])/i)) || [];
    return margin === undefined ? [] : [{ start: lines[index - 1]?.end ?? start, at: line.start + margin.length }];
  });
  return openings.map(({ start, at }, index) => {
    const text = withoutMargin(source.slice(at, openings[index + 1]?.start ?? end));
    return { start, end: at + text.length, ...readTag(text) };
  });
}

function readTag(text: string): Omit<Tag, "start" | "end"> {
  const [keyword = ""] = text.match(/^@\w+/) ?? [];
  const typed = takeBrackets(text.slice(keyword.length), "{", "}");
  const type = typed.taken?.slice(1, -1);
  if (!PARAM.test(keyword)) return { keyword, type, name: "", spelled: "", rest: typed.rest };
  const bracketed = takeBrackets(typed.rest, "[", "]");
  const [word = ""] = typed.rest.match(/^[ \t]*[\p{L}\p{N}_$.[\]]*/u) ?? [];
  const spelled = bracketed.taken ?? word.trim();
  const name = spelled.replace(/^\[(.*)\]$/s, "$1").replace(/^\.{3}|=.*/gs, "");
  return {
    keyword,
    type,
    name: name.trim(),
    spelled,
    rest: bracketed.taken ? bracketed.rest : typed.rest.slice(word.length),
  };
}

function takeBrackets(text: string, open: string, close: string): { taken?: string; rest: string } {
  const start = text.search(/[^ \t]/);
  const end = text[start] === open && text[start + 1] !== "@" ? endOfBrackets(text, start, open, close) : -1;
  return end < 0 ? { rest: text } : { taken: text.slice(start, end), rest: text.slice(end) };
}

/** Without the blank lines and margin stars at its end. */
function withoutMargin(text: string): string {
  const lines = linesOf(text, 0, text.length);
  const last = lines.findLast((line) => /[^\s*]/.test(line.text));
  return last ? text.slice(0, last.start + last.text.trimEnd().length) : text;
}

/** What starts each line of the comment: its indentation and a star. */
function marginOf(source: string, comment: { start: number; end: number }): string {
  const [, written] = source.slice(comment.start, comment.end).match(/[\r\n]([ \t]*)\*/) ?? [];
  const lineStart = Math.max(source.lastIndexOf("\n", comment.start), source.lastIndexOf("\r", comment.start)) + 1;
  const [indentation = ""] = source.slice(lineStart, comment.start).match(/^[ \t]*/) ?? [];
  return `${written ?? `${indentation} `}* `;
}
