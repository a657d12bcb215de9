import type { PackageVersion } from "../identifier.ts";
import type { IndexItem } from "../manifest/symbol-index.ts";
import { entryUrl } from "../urls.ts";

/** An entry point answers to the last part of its import path. The main one also does to that part's words. */
export function moduleItem(release: PackageVersion, entry: string): IndexItem {
  const last = (entry === "." ? release.name : entry).split("/").at(-1) ?? "";
  const name = last.replace(/\.[cm]?[jt]sx?$/, "");
  const aliases = [...new Set([name, ...(entry === "." ? name.split(/[-.]/) : [])])];
  return { name: entry, kind: "module", parent: -1, url: entryUrl(release, entry), aliases };
}
