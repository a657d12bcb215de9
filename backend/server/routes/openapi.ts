import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";
import { openApiDocument } from "../openapi/document.ts";
import { manifestJsonSchema } from "../openapi/schemas.ts";

export const openApi: Handler = (c) => {
  const document = openApiDocument(c.var.services.site.title, c.var.origin);
  return send(c, JSON.stringify(document), { type: "json", policy: "moving" });
};

export const jsonSchema: Handler = (c) => {
  return send(c, JSON.stringify(manifestJsonSchema(c.var.origin + c.var.path)), { type: "json", policy: "moving" });
};
