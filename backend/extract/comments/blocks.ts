import { dedent } from "../../../shared/text.ts";
import { knownTagName } from "./tag-names.ts";
import { joinLines } from "./text.ts";

/** A block tag. Its text starts with a line break where nothing follows the name on its line. */
export interface BlockTag {
  name: string;
  text: string;
}

interface Block {
  name: string;
  lines: string[];
}

interface Fence {
  marker: string;
  /** A fence that its author never closed ends at the next known tag. */
  closes: boolean;
}

const TAG_AT_START = /^(\s*)@([a-zA-Z][\w-]*)(?::(?=\s|$)|(?=[\s{]|$))/;
const FENCE_OPENING = /^\s*(?:[-*>] +)?(?:(`{3,})[^`]*$|(~{3,}))/;
const DECORATED = /^\s+(?:class|accessor|static|async|get|set|public|private|protected|readonly|export)\s|^\s+\w+ = /;
const CODE_OR_TAG = /`[^`]*`|\{[^{}]*\}|(?<=\s)@([a-zA-Z]+)(?=\s|$)/g;
const LAST_LITERAL = /^ (?:true|false|null|-?[\d.]+|(["'`])[^"'`]*\1) *$/;
const LEADS_INTO_PROSE = /\b(?:an?|the|as|by|with|without|use[sd]?|using|or|and|of|to|is|like|marked|tagged|no)\s$/i;

/** Splits a comment's text into the prose before its first block tag, and its block tags in order. */
export function splitBlocks(text: string): { prose: string; tags: BlockTag[] } {
  const lines = text.split("\n");
  if (!text.includes("@")) return { prose: joinLines(lines), tags: [] };
  const closers = /```|~~~/.test(text) ? longestClosersFrom(lines) : [];
  const prose: Block = { name: "", lines: [] };
  const blocks: Block[] = [];
  let fence: Fence | undefined;

  for (const [index, line] of lines.entries()) {
    const current = blocks.at(-1) ?? prose;
    const started = fence?.closes ? undefined : startBlock(line, current, fence !== undefined);
    if (fence && !started) {
      current.lines.push(line);
      if (closerLength(line, fence.marker.charAt(0)) >= fence.marker.length) fence = undefined;
      continue;
    }
    if (started) blocks.push(started.block);
    const rest = started?.rest ?? line;
    fence = openFence(rest, closers[index + 1]);
    addLine(rest, started?.block ?? current, blocks, started !== undefined || lines.length === 1);
  }
  return { prose: joinLines(prose.lines), tags: blocks.map(toTag) };
}

function startBlock(line: string, current: Block, inFence: boolean): { block: Block; rest: string } | undefined {
  const [match, indent = "", written = ""] = line.match(TAG_AT_START) ?? [];
  if (!match) return undefined;
  const known = knownTagName(written);
  const rest = line.slice(match.length);
  if (current.name === "example" && /^[A-Z]/.test(written)) return undefined;
  const looksLikeCode = current.name === "example" && (indent.length > 1 || DECORATED.test(rest));
  if (!known && (inFence || looksLikeCode || indent.length > 3)) return undefined;
  return { block: { name: known ?? written, lines: [] }, rest };
}

/** Adds a line to a block, and starts further blocks at the tags that stand later in it. */
function addLine(line: string, first: Block, blocks: Block[], terse: boolean): void {
  let block = first;
  let from = 0;
  for (const match of line.includes("@") ? line.matchAll(CODE_OR_TAG) : []) {
    const name = block.name === "example" ? undefined : knownTagName(match[1] ?? "");
    const before = line.slice(Math.max(0, match.index - 12), match.index);
    // In running prose only a tag after a full stop counts: "the @param tag" is none.
    const endsInDefault = name === "default" && LAST_LITERAL.test(line.slice(match.index + match[0].length));
    if (!name || !(endsInDefault || (terse ? !LEADS_INTO_PROSE.test(before) : /\.\s+$/.test(before)))) continue;
    block.lines.push(line.slice(from, match.index));
    block = { name, lines: [] };
    blocks.push(block);
    from = match.index + match[0].length;
  }
  block.lines.push(line.slice(from));
}

function toTag({ name, lines: [first = "", ...rest] }: Block): BlockTag {
  return { name, text: [first.trim(), ...dedent(rest)].join("\n").trimEnd() };
}

type Closers = Record<string, number>;

function openFence(line: string, later: Closers = {}): Fence | undefined {
  const [, ticks, tildes] = line.match(FENCE_OPENING) ?? [];
  const marker = ticks ?? tildes;
  return marker ? { marker, closes: (later[marker.charAt(0)] ?? 0) >= marker.length } : undefined;
}

/** For each line, the longest closing fence of each sort from there on: looking ahead at each fence is quadratic. */
function longestClosersFrom(lines: string[]): Closers[] {
  let ticks = 0;
  let tildes = 0;
  const fromEnd = lines.toReversed().map((line) => {
    ticks = Math.max(ticks, closerLength(line, "`"));
    tildes = Math.max(tildes, closerLength(line, "~"));
    return { "`": ticks, "~": tildes };
  });
  return fromEnd.reverse();
}

function closerLength(line: string, character: string): number {
  const text = line.trimEnd();
  let length = 0;
  while (text.charAt(text.length - 1 - length) === character) length++;
  return length;
}
