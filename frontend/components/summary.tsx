import { renderSummary } from "../markdown/render.ts";
import { Html } from "./html.tsx";

/** The first sentence of a comment. */
export function Summary({ text }: { text: string }) {
  return text ? <Html as="p" class="summary" dir="auto" html={renderSummary(text)} /> : null;
}
