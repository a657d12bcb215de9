import { createHash } from "node:crypto";
import { badgeSvg, toneOfCoverage } from "../../../frontend/card/badge.ts";
import { type Card, cardOf } from "../../../frontend/card/card.ts";
import { coverageOf } from "../../../shared/coverage.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Site } from "../../../shared/site.ts";
import { loadTemplate } from "./load-template.ts";
import { type PageForms, pageOf } from "./page.ts";

/** What a page's card says, and a digest of how it looks, which is far cheaper to get than the picture. */
export async function cardContent(input: PageForms & { site: Site; templateFile?: string }) {
  const { manifest, symbols } = pageOf(input);
  const card = cardOf(manifest, symbols?.[0], input.site);
  const template = await loadTemplate(input.templateFile);
  const element = JSON.stringify(await template.draw(card));
  return { card, digest: createHash("sha256").update(template.source).update(element).digest("base64url") };
}

/** A card as a PNG, in Base64. */
export async function cardPng({ card, templateFile }: { card: Card; templateFile?: string }): Promise<string> {
  const [template, { renderPng }] = await Promise.all([loadTemplate(templateFile), import("./render-png.ts")]);
  return (await renderPng(await template.draw(card), template.fonts)).toString("base64");
}

export function badge({ manifest, show }: { manifest: DocManifest; show: "coverage" | "version" }): string {
  const { percent, total } = coverageOf(manifest);
  if (show === "version" || total === 0) return badgeSvg("docs", `v${manifest.version}`, "plain");
  return badgeSvg("docs", `${percent}%`, toneOfCoverage(percent));
}
