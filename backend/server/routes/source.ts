import * as z from "zod";
import { parseSourceTail } from "../../../shared/urls.ts";
import { readBytes } from "../../package/file-set.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type Handler, tailOf } from "../http/context.ts";
import { parseQuery } from "../http/query.ts";
import { viewOf } from "../http/render-html.ts";
import { send } from "../http/send.ts";

const position = z.coerce.number().int().min(1).default(1);
const querySchema = z.object({ from: position, page: position });

const IMAGE_TYPES = new Map([
  ["avif", "image/avif"],
  ["gif", "image/gif"],
  ["jpeg", "image/jpeg"],
  ["jpg", "image/jpeg"],
  ["png", "image/png"],
  ["svg", "image/svg+xml"],
  ["webp", "image/webp"],
]);
/** An author's file, an SVG above all, must not act as a page of this site. */
const RAW_HEADERS = {
  "content-security-policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
};

export const source: Handler = async (c) => {
  const { caller } = c.var;
  const { catalog } = c.var.services;
  const { id, file } = parseSourceTail(tailOf(c));
  const { from, page } = parseQuery(c, querySchema);
  const release = await catalog.resolve(id, caller);
  const [{ files }] = await Promise.all([catalog.pkg(release, caller), catalog.prepareToRender("html")]);
  const policy = policyFor(id, release);
  const bytes = readBytes(files, file);
  const imageType = IMAGE_TYPES.get(file.slice(file.lastIndexOf(".") + 1).toLowerCase());
  // The bytes are copied, since a response cannot be made of shared memory.
  if (bytes && imageType) {
    return send(c, Buffer.from(bytes), { type: "png", policy, headers: { ...RAW_HEADERS, "content-type": imageType } });
  }
  if (bytes && c.req.query("raw") !== undefined) {
    const text = await catalog.render("text.rawFile", { files, path: file }, caller);
    return send(c, text, { type: "text", policy, headers: RAW_HEADERS });
  }
  const input = { view: viewOf(c), release, files, path: file, from, page };
  return send(c, await catalog.render("html.sourcePage", input, caller), { type: "html", policy });
};
