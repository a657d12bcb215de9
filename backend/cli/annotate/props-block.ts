import type { Prop } from "../../../shared/manifest/component.ts";
import { codeSpan } from "../../../shared/text.ts";
import { scanTokens } from "../../package/tokens.ts";
import type { Edit } from "../rewrite/text-file.ts";
import { type Line, linesOf } from "./lines.ts";

interface ComponentFacts {
  props: Pick<Prop, "name" | "type" | "optional" | "default" | "bindable" | "description">[];
  /** Types whose props it takes as well. */
  inherits: string[];
  /** Its `<!-- @component -->` comment, with the delimiters. */
  comment?: { start: number; end: number };
}

export interface BlockStyle {
  /** Where the author's description goes. Left out, it stays where it is. */
  description?: "before" | "after";
  /** Whether the file's encoding holds the characters that stand for angle brackets. */
  unicode: boolean;
}

const HEADING = "### Props";
const OPENS_LIST = /^\s*(?:### Props\s*$|#### Inherits: `)/;
const PROP_LINE = /^\s*- `[^`]+` \*\*.*\*\*/;

/** The edits that bring a Svelte file's list of props up to date. The rest of its comment is the author's. */
export function propsBlockEdits(source: string, facts: ComponentFacts, style: BlockStyle): Edit[] {
  const list = propsList(facts, style.unicode);
  if (!facts.comment) return list ? [{ start: 0, end: 0, text: `<!-- @component\n${list}\n-->\n` }] : [];

  const start = source.indexOf("@component", facts.comment.start) + "@component".length;
  const end = facts.comment.end - "-->".length;
  const old = findList(linesOf(source, start, end));
  const before = source.slice(start, old?.start ?? end);
  const after = source.slice(old?.end ?? end, end);
  const misplaced =
    (style.description === "before" && after.trim()) || (style.description === "after" && before.trim());
  if (list && misplaced) {
    const description = [before, after].map(withoutBlankEdges).filter(Boolean).join("\n\n");
    const blocks = style.description === "before" ? [description, list] : [list, description];
    return [{ start, end, text: `\n${blocks.join("\n\n")}\n` }];
  }
  const endOfBefore = start + before.trimEnd().length;
  if (old) return [list ? { ...old, text: list } : { start: endOfBefore, end: old.end, text: "" }];
  if (!list) return [];
  const closesLine = /[\r\n]/.test(source.slice(endOfBefore, end));
  const text = `${before.trim() ? "\n\n" : "\n"}${list}${closesLine ? "" : "\n"}`;
  return [{ start: endOfBefore, end: closesLine ? endOfBefore : end, text }];
}

function findList(lines: Line[]): { start: number; end: number } | undefined {
  const first = lines.findIndex((line) => !line.fenced && OPENS_LIST.test(line.text));
  const opening = lines[first];
  if (!opening) return undefined;
  let last = opening;
  for (const line of lines.slice(first + 1)) {
    if (OPENS_LIST.test(line.text) || PROP_LINE.test(line.text)) last = line;
    // Once the props have begun, a blank line ends them.
    else if (line.text.trim() || last !== opening) break;
  }
  return { start: opening.start, end: last.start + last.text.trimEnd().length };
}

function propsList({ props, inherits }: ComponentFacts, unicode: boolean): string {
  const bases = inherits.length > 0 ? [`#### Inherits: ${inherits.map(codeOnOneLine).map(codeSpan).join(" & ")}`] : [];
  const lines = [...bases, ...props.map(propLine)];
  if (lines.length === 0) return "";
  const list = [HEADING, ...lines].join("\n");
  // Editors and preprocessors look for tags even inside comments, and `-->` would end this one.
  return list.replaceAll("<", unicode ? "◄" : "&lt;").replaceAll(">", unicode ? "►" : "&gt;");
}

function propLine(prop: ComponentFacts["props"][number]): string {
  const marks = (prop.optional ? "" : "!") + (prop.bindable ? "$" : "");
  const name = `${marks} ${prop.name}`.trimStart();
  const initial = prop.default === undefined ? "" : ` = ${codeSpan(codeOnOneLine(prop.default))}`;
  const [summary = ""] = prop.description.trim().split(/\n\s*\n/);
  return `- \`${name}\` **${codeOnOneLine(prop.type) || "any"}**${initial}${summary && ` - ${oneLine(summary)}`}`;
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** A line comment would swallow the code after it, and members that only a line break parted need a semicolon. */
function codeOnOneLine(code: string): string {
  const tokens = [...scanTokens(code)].filter(({ kind }) => kind !== "comment");
  const pieces = tokens.map(({ text, kind, start, startsLine }, index) => {
    const previous = tokens[index - 1];
    if (!previous || previous.end === start) return text;
    const endsMember = previous.kind !== "punctuation" || /^[)\]}>]$/.test(previous.text);
    const startsMember = (kind === "word" || kind === "string") && text !== "extends";
    return `${startsLine && endsMember && startsMember ? ";" : ""} ${text}`;
  });
  return oneLine(pieces.join(""));
}

function withoutBlankEdges(text: string): string {
  return text.replace(/^\s*[\r\n]|^ +/, "").trimEnd();
}
