import { escapeHtml } from "../highlight/tokens.ts";

/** White text has a contrast of 4.5:1 or more on each. */
const COLOURS = {
  label: "#474f55",
  good: "#1a7f37",
  fair: "#946300",
  poor: "#c0392b",
  plain: "#0b6b63",
  none: "#6b7378",
};
type BadgeTone = Exclude<keyof typeof COLOURS, "label">;

const HEIGHT = 20;
const PADDING = 6;

export function toneOfCoverage(percent: number): BadgeTone {
  if (percent >= 80) return "good";
  return percent >= 40 ? "fair" : "poor";
}

/** A two-part badge, of the size that READMEs use. */
export function badgeSvg(label: string, message: string, tone: BadgeTone): string {
  const left = widthOf(label) + 2 * PADDING;
  const width = left + widthOf(message) + 2 * PADDING;
  const title = escapeHtml(`${label}: ${message}`);
  // `textLength` fits the text to our estimate, whichever font the reader has.
  const words = (text: string, x: number) =>
    `<text x="${x + PADDING}" y="14" textLength="${widthOf(text)}">${escapeHtml(text)}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${HEIGHT}" role="img" aria-label="${title}">`,
    `<title>${title}</title>`,
    `<clipPath id="round"><rect width="${width}" height="${HEIGHT}" rx="3"/></clipPath>`,
    `<g clip-path="url(#round)">`,
    `<rect width="${width}" height="${HEIGHT}" fill="${COLOURS[tone]}"/>`,
    `<rect width="${left}" height="${HEIGHT}" fill="${COLOURS.label}"/>`,
    "</g>",
    `<g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">`,
    words(label, 0),
    words(message, left),
    "</g></svg>",
  ].join("");
}

/** About the pixels that a text takes in Verdana at 11px. */
function widthOf(text: string): number {
  const widths = Array.from(text, (character) => {
    if (/[ijlftrI .,:()-]/.test(character)) return 4;
    return /[mwMW%]/.test(character) ? 11 : 6.8;
  });
  return Math.ceil(widths.reduce((sum, width) => sum + width, 0));
}
