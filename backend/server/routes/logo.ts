import { readFile } from "node:fs/promises";
import path from "node:path";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Handler } from "../http/context.ts";
import { type ContentType, send } from "../http/send.ts";

const IMAGE_TYPES: Record<string, ContentType> = {
  ".svg": "svg",
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".webp": "webp",
};

export const logo: Handler = async (c) => {
  const { logoFile } = c.var.services.config;
  const type = logoFile && IMAGE_TYPES[path.extname(logoFile).toLowerCase()];
  if (!logoFile || !type) throw new TypeshelfError("NOT_FOUND", "This site has no logo of its own.");
  return send(c, await readFile(logoFile), { type, policy: "moving" });
};
