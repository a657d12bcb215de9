import type { Span } from "./syntax.ts";

/** A `<script>`, `<style>` or `<template>` element, or a comment. */
export interface Block extends Span {
  tag: "script" | "style" | "template" | "!--";
  /** Its `lang` attribute, or the subtype in its `type`. */
  language?: string;
  content: Span;
}

const OPENING = /<!--|(?<=^|[\s>])<(script|style|template)(?=[\s>])/g;
const REST_OF_TAG = /(?:"[^"]*"|'[^']*'|[^"'<>])*>/y;
const LANGUAGE = /\s(?:lang=["']?|type=["']?text\/)([\w-]+)/;

/** Finds the blocks by their delimiters alone, so that it works on a file that Svelte cannot parse. */
export function findBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const unclosed = new Set<string>();
  let position = 0;
  for (const opening of text.matchAll(OPENING)) {
    const tag = (opening[1] ?? "!--") as Block["tag"];
    if (opening.index < position || unclosed.has(tag)) continue;
    REST_OF_TAG.lastIndex = opening.index + opening[0].length;
    const attributes = tag === "!--" ? "" : REST_OF_TAG.exec(text)?.[0];
    if (attributes === undefined || attributes.endsWith("/>")) continue;
    const start = opening.index + opening[0].length + attributes.length;
    const closing = tag === "!--" ? "-->" : `</${tag}>`;
    const end = text.indexOf(closing, start);
    if (end < 0) {
      unclosed.add(tag);
      continue;
    }
    position = end + closing.length;
    const language = attributes.match(LANGUAGE)?.[1];
    blocks.push({ tag, language, start: opening.index, end: position, content: { start, end } });
  }
  return blocks;
}

/** Replaces the spans, which are in order, with spaces. Offsets and lines stay as they are. */
export function blankOut(text: string, spans: Span[]): string {
  let result = "";
  for (const { start, end } of spans) {
    result += text.slice(result.length, start) + text.slice(start, end).replace(/[^\n]/g, " ");
  }
  return result + text.slice(result.length);
}

/** Blanks all but the spans. */
export function keepOnly(text: string, spans: Span[]): string {
  const starts = [0, ...spans.map((span) => span.end)];
  const gaps = starts.map((start, index) => ({ start, end: spans[index]?.start ?? text.length }));
  return blankOut(text, gaps);
}
