import { entryUrl, symbolUrl } from "../../../shared/urls.ts";
import type { ImportTarget } from "../../package/package-files.ts";

/** The page of the entry point that an import leads to, or of a symbol of it. */
export function targetUrl({ release, entry }: ImportTarget, names: string[] = []): string {
  return names.length > 0 ? symbolUrl(release, entry, { names }) : entryUrl(release, entry);
}
