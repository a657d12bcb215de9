import { createHash } from "node:crypto";
import * as z from "zod";
import { cardOf } from "../../../frontend/card/card.ts";
import { loadTemplate } from "../card/load-template.ts";
import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";
import { loadSubject } from "./page-subject.ts";

export const card: Handler = async (c) => {
  const { services, caller } = c.var;
  const { release, manifest, symbols, policy } = await loadSubject(c);
  const template = await loadTemplate(services.config.cardTemplate);
  const element = await template.draw(cardOf(manifest, symbols?.[0], services.site));
  const content = createHash("sha256").update(template.source).update(JSON.stringify(element)).digest("base64url");
  const build = async () => {
    const { renderPng } = await import("../card/render-png.ts");
    return (await renderPng(element, template.fonts)).toString("base64");
  };
  const png = await services.catalog.derive(
    { key: `card/${content}`, releases: [release], schema: z.string(), build },
    caller,
  );
  return send(c, Buffer.from(png.value, "base64"), { type: "png", policy, from: png });
};
