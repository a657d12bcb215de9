import type { ResolveRelative } from "./repository.ts";

/** The address to use for one that an author wrote, or `undefined` where it is unsafe or leads nowhere. */
export function authorsUrl(written: string, use: "link" | "image", resolve?: ResolveRelative): string | undefined {
  const url = written.trim().replace(/^[/\\]{2}/, "https://");
  if (url === "") return undefined;
  if (!URL.canParse(url)) return resolve?.(url, use);
  if (use === "link") return /^(?:https?:\/\/|mailto:)/i.test(url) ? url : undefined;
  if (!/^https?:\/\//i.test(url)) return undefined;
  // GitHub shows the image behind a link to a file's page, and authors rely on that.
  return url.replace(/^http:/i, "https:").replace(/^(https:\/\/github\.com\/[^/]+\/[^/]+)\/blob\//, "$1/raw/");
}
