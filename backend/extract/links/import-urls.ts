import { entryUrl, symbolUrl } from "../../../shared/urls.ts";
import type { ImportTarget } from "../../package/package-files.ts";

/** The page of the entry point that an import leads to, or of a symbol of it. */
export function targetUrl({ release, entry, file }: ImportTarget, names: string[] = []): string {
  const path = file !== undefined && release.source === "val" ? `./${file}` : entry;
  return names.length > 0 ? symbolUrl(release, path, { names }) : entryUrl(release, path);
}
