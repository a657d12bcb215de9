import { posix } from "node:path";
import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { isSourceFile, type Node, NodeFlags } from "typescript/ast";
import * as z from "zod";
import { formatIdentifier } from "../../../../shared/identifier.ts";
import type { SourceLocation } from "../../../../shared/manifest/parts.ts";
import { memoize } from "../../../../shared/memoize.ts";
import { joinPath } from "../../../package/entry-points/probe.ts";
import { readText } from "../../../package/file-set.ts";
import type { Release } from "../../../package/package-files.ts";
import { parseJsonObject } from "../../../package/package-json.ts";
import type { LoadedFile, VirtualFiles } from "./virtual-files.ts";

const declarationMapSchema = z.object({
  sourceRoot: z.string().catch(""),
  sources: z.array(z.string()),
  mappings: z.string(),
});

const declarationMapOf = memoize(readDeclarationMap);

export function lineOf(node: Node): number {
  return positionOf(node).line + 1;
}

function positionOf(node: Node) {
  // What the parser makes of a JSDoc tag starts inside a comment, where there is no trivia to skip.
  const start = isSourceFile(node) || node.flags & NodeFlags.Reparsed ? node.pos : node.getStart();
  return node.getSourceFile().getLineAndCharacterOfPosition(Math.max(0, start));
}

/** Where a declaration is, as seen from the docs of `release`. */
export function locationOf(files: VirtualFiles, release: Release, node: Node): SourceLocation {
  const path = node.getSourceFile().fileName;
  const { line, character } = positionOf(node);
  const loaded = files.loaded.get(path);
  if (!loaded) return { file: posix.basename(path), line: line + 1, package: "typescript" };

  const home = loaded.pkg.release;
  const isOwn = home.source === release.source && home.name === release.name && home.version === release.version;
  const original = originalOf(loaded, line + 1, character);
  return {
    file: loaded.file,
    line: loaded.originalLine?.(line + 1) ?? line + 1,
    ...(!isOwn && { package: formatIdentifier(home) }),
    ...(original && { original }),
  };
}

function originalOf(loaded: LoadedFile, line: number, column: number): SourceLocation["original"] {
  const map = declarationMapOf(loaded);
  const found = map && originalPositionFor(map, { line, column, bias: LEAST_UPPER_BOUND });
  return found?.source && loaded.pkg.files.index.has(found.source)
    ? { file: found.source, line: found.line }
    : undefined;
}

/** The map beside a file, if it is sound and leads to a file that the package ships. */
function readDeclarationMap({ pkg, file }: LoadedFile): TraceMap | undefined {
  const text = file.endsWith("ts") ? readText(pkg.files, `${file}.map`) : undefined;
  const { data } = declarationMapSchema.safeParse(text && parseJsonObject(text));
  const sources = data?.sources.map((source) => joinPath(posix.dirname(file), data.sourceRoot, source));
  if (!data || !sources?.some((source) => pkg.files.index.has(source))) return undefined;
  return new TraceMap({ version: 3, names: [], sources, mappings: data.mappings });
}
