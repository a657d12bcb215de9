import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { Font } from "satori";
import * as z from "zod";
import type { Card, CardElement } from "../../../frontend/card/card.ts";
import { defaultTemplate } from "../../../frontend/card/template.ts";

interface Template {
  draw(card: Card): CardElement | Promise<CardElement>;
  /** Fonts beyond those that we ship. */
  fonts: Font[];
  /** The module's text, so that a change to it makes new cards. */
  source: string;
}

const moduleSchema = z.object({
  default: z.custom<Template["draw"]>((value) => typeof value === "function", "Expected a function"),
  fonts: z.array(z.custom<Font>((value) => typeof value === "object")).default([]),
});

/** The operator's template, which is a module of their own, or else ours. */
export async function loadTemplate(file: string | undefined): Promise<Template> {
  if (!file) return { draw: defaultTemplate, fonts: [], source: "" };
  const parsed = moduleSchema.safeParse({ ...(await import(pathToFileURL(file).href)) });
  if (!parsed.success) throw new Error(`${file} is no card template:\n${z.prettifyError(parsed.error)}`);
  return { draw: parsed.data.default, fonts: parsed.data.fonts, source: await readFile(file, "utf8") };
}
