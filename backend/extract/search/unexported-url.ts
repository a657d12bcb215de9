import type { Node } from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { symbolUrl } from "../../../shared/urls.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { OtherPages } from "../typescript/links/other-pages.ts";
import type { Reader, Root } from "../typescript/program/reader.ts";

/** The page of a type that no entry point exports: among those of `entry`, or in the docs of the dependency that has it. */
export function unexportedUrl(
  reader: Reader,
  root: Root,
  entry: EntryFile,
  symbol: TsSymbol,
  node: Node,
  pkg: PackageFiles,
) {
  // Node's own types are the platform's.
  if (pkg !== root.pkg && pkg.release.name === "@types/node") return undefined;
  const pages = OtherPages.of(reader, root);
  const exported = pkg === root.pkg ? undefined : pages.urlOf(symbol, pkg);
  const place = exported ? undefined : pages.unexportedPlace(entry, symbol, node, pkg);
  if (!place) return exported;
  const { name, ordinal, owner = { release: root.release, entry: entry.path } } = place;
  return symbolUrl(owner.release, owner.entry, { names: [name], scope: "referenced", ordinal });
}
