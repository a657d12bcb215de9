import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";
import { loadSubject } from "./page-subject.ts";

export const markdown: Handler = async (c) => {
  const { services, caller, origin } = c.var;
  const { forms, policy } = await loadSubject(c);
  const text = await services.catalog.render("text.markdownPage", { ...forms, origin }, caller);
  return send(c, text, { type: "markdown", policy });
};
