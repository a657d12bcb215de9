import { addNew } from "../../../shared/collections.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { entryPenalty, isInternalEntry } from "../../../shared/search/penalties.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import { readBytes } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";

/** A file this large in a build's folder is a bundle of the whole package over again. */
const MAX_INTERNAL_BYTES = 500_000;
/** More than this are a wildcard over all of a build's files, which would take several times as long as the API. */
const MAX_INTERNAL_ENTRIES = 100;

/** The entry points that are worth indexing, best first. Of `./es/button` and `./lib/button`, one stands for both. */
export function chooseEntries(
  entries: EntryFile[],
  pkg: PackageFiles,
  report: (diagnostic: Diagnostic) => void,
): EntryFile[] {
  const [main, ...others] = entries;
  const sorted = others.sort((a, b) => entryPenalty(a.path, false) - entryPenalty(b.path, false));
  const seen = new Set<string>();
  const internal = sorted.filter(({ path }) => {
    const module = path.split("/").filter((folder) => !/^(?:lib|esm?|cjs|umd)$/.test(folder));
    return isInternalEntry(path) && addNew(seen, module.join("/"));
  });
  const kept = internal
    .filter(({ file }) => (readBytes(pkg.files, file)?.length ?? 0) <= MAX_INTERNAL_BYTES)
    .slice(0, MAX_INTERNAL_ENTRIES);
  const [example, ...more] = internal.filter((entry) => !kept.includes(entry));
  if (example) {
    const which = more.length > 0 ? `${example.path} and ${more.length} more` : example.path;
    report({ code: "index-limit", message: `Large and deep files of the build's folders are not searched: ${which}.` });
  }
  return [...(main ? [main] : []), ...sorted.filter(({ path }) => !isInternalEntry(path)), ...kept];
}
