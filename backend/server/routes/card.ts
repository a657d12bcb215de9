import * as z from "zod";
import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";
import { loadSubject } from "./page-subject.ts";

export const card: Handler = async (c) => {
  const { services, caller } = c.var;
  const { catalog, site } = services;
  const templateFile = services.config.cardTemplate;
  const { release, forms, policy } = await loadSubject(c);
  const { card, digest } = await catalog.render("text.cardContent", { ...forms, site, templateFile }, caller);
  const build = () => catalog.render("text.cardPng", { card, templateFile }, caller);
  const png = await catalog.derive({ key: `card/${digest}`, releases: [release], schema: z.string(), build }, caller);
  return send(c, Buffer.from(png.value, "base64"), { type: "png", policy, from: png });
};
