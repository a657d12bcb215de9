import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { accentSheet } from "../../../frontend/styles/accent.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { distPath } from "../../paths.ts";
import { type Handler, tailOf } from "../http/context.ts";
import { assetsHash } from "../http/render-html.ts";
import { type ContentType, send } from "../http/send.ts";

const TYPES: Record<string, ContentType> = { ".css": "css", ".js": "js", ".svg": "svg", ".woff2": "woff2" };
const ACCENTS = /^accent\/((?:[\da-f]{3}){1,2})-((?:[\da-f]{3}){1,2})\.css$/i;

const folder = distPath("public/assets", assetsHash);
const names = new Set(readdirSync(folder));

/** Pages that were cached before a deploy name an old hash, and embedders name none. Both get today's file. */
export const assets: Handler = async (c) => {
  const [, light, dark] = tailOf(c).match(ACCENTS) ?? [];
  if (light && dark) return send(c, accentSheet(light, dark), { type: "css", policy: "exact" });

  const [, hash, name = ""] = tailOf(c).match(/^(?:(\w+)\/)?([^/]+)$/) ?? [];
  if (!names.has(name)) throw new TypeshelfError("NOT_FOUND", "There is no such asset.");
  const type = TYPES[path.extname(name)] ?? "text";
  return send(c, await readFile(path.join(folder, name)), {
    type,
    policy: hash === assetsHash ? "immutable" : "moving",
  });
};
