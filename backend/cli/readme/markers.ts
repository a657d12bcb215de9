import remarkParse from "remark-parse";
import { unified } from "unified";
import { visit } from "unist-util-visit";
import { TypeshelfError } from "../../../shared/errors.ts";
import { applyEdits, lineAt } from "../rewrite/text-file.ts";

export type Part = "TOC" | "MAIN";

/** What lies between a pair of markers. */
interface Region {
  part: Part;
  start: number;
  end: number;
}

interface Marker extends Region {
  opens: boolean;
  text: string;
}

const MARKER = /<!--\s*DOCS:\s*(?:(?:TOC|MAIN)\s+(?:START|END)|(?:START|END)\s+(?:TOC|MAIN))\s*-->/gi;

const spell = (part: Part, edge: "START" | "END") => `<!-- DOCS: ${part} ${edge} -->`;

/** @throws `BAD_REQUEST` where a marker is missing, doubled or out of order. */
export function findRegions(readme: string): Region[] {
  const markers = findMarkers(readme);
  const regions: Region[] = [];
  const wrong = (marker: Marker, problem: string) =>
    new TypeshelfError("BAD_REQUEST", `${marker.text} on line ${lineAt(readme, marker.start)} ${problem}.`);
  for (let open = markers.shift(); open; open = markers.shift()) {
    const { part } = open;
    const close = markers.shift();
    if (!open.opens) throw wrong(open, `has no ${spell(part, "START")} before it`);
    if (!close || close.opens || close.part !== part) throw wrong(open, `is not followed by ${spell(part, "END")}`);
    if (regions.some((region) => region.part === part)) throw wrong(open, "is the second of its kind");
    regions.push({ part, start: open.end, end: close.start });
  }
  if (regions.some((region) => region.part === "MAIN")) return regions;
  throw new TypeshelfError(
    "BAD_REQUEST",
    `It has no place for the reference. Add the lines ${spell("MAIN", "START")} and ${spell("MAIN", "END")}.`,
  );
}

/** The README with new text between its markers. */
export function fillRegions(readme: string, regions: Region[], content: Record<Part, string>): string {
  const edits = regions.map((region) => ({ ...region, text: `\n\n${disarm(content[region.part]).trim()}\n\n` }));
  const filled = applyEdits(readme, edits);
  if (findMarkers(filled).length === regions.length * 2) return filled;
  throw new TypeshelfError("BAD_REQUEST", "A doc comment opens a code fence and never closes it.");
}

/** A marker that a doc comment quotes would end the region early on the next run. */
function disarm(markdown: string): string {
  return applyEdits(
    markdown,
    findMarkers(markdown).map(({ start }) => ({ start, end: start + 1, text: "&lt;" })),
  );
}

/** Markers in code are examples. */
function findMarkers(markdown: string): Marker[] {
  const matches = [...markdown.matchAll(MARKER)];
  if (matches.length === 0) return [];
  const code: [number, number][] = [];
  visit(unified().use(remarkParse).parse(markdown), ["code", "inlineCode"], ({ position }) => {
    code.push([position?.start.offset ?? 0, position?.end.offset ?? 0]);
  });
  return matches
    .filter(({ index }) => !code.some(([start, end]) => start <= index && index < end))
    .map(({ 0: text, index }) => ({
      text,
      part: /toc/i.test(text) ? "TOC" : "MAIN",
      opens: /start/i.test(text),
      start: index,
      end: index + text.length,
    }));
}
