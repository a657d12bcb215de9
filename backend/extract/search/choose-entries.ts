import { addNew } from "../../../shared/collections.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { entryPenalty, isInternalEntry } from "../../../shared/search/penalties.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import { readBytes } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";

/** A file this large in a build's folder is a bundle of the whole package over again. */
const MAX_INTERNAL_BYTES = 500_000;

/** The entry points that are worth indexing, best first. Of `./es/button` and `./lib/button`, one stands for both. */
export function chooseEntries(
  entries: EntryFile[],
  pkg: PackageFiles,
  report: (diagnostic: Diagnostic) => void,
): EntryFile[] {
  const penaltyOf = (entry: EntryFile) => entryPenalty(entry.path, entry === entries[0]);
  const seen = new Set<string>();
  return entries
    .toSorted((a, b) => penaltyOf(a) - penaltyOf(b))
    .filter(({ path, file }, index) => {
      if (index === 0 || !isInternalEntry(path)) return true;
      if ((readBytes(pkg.files, file)?.length ?? 0) > MAX_INTERNAL_BYTES) {
        report({ code: "index-limit", message: `${path} is not searched: it is a large bundle in a build's folder.` });
        return false;
      }
      const module = path.split("/").filter((folder) => !/^(?:lib|esm?|cjs|umd)$/.test(folder));
      return addNew(seen, module.join("/"));
    });
}
