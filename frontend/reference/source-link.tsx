import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { SourceLocation } from "../../shared/manifest/parts.ts";
import { locationUrl } from "../../shared/urls.ts";
import { Subject } from "../components/prose.tsx";
import { repositoryFileUrl } from "../markdown/repository.ts";

/** A link to a declaration's line: in the authored source where that is shipped. Its text is the place, unless given. */
export function SourceLink({ location, children }: { location: SourceLocation; children?: ComponentChildren }) {
  const manifest = useContext(Subject)?.manifest;
  if (!manifest) return null;
  const { file, line } = location.original ?? location;
  return (
    <a class="source-link" href={locationUrl(manifest, location)}>
      {children ?? <bdi>{`${file}:${line}`}</bdi>}
    </a>
  );
}

/** Folders that builds write, and that repositories therefore do not hold. */
const BUILD_OUTPUT = /(?:^|\/)(?:dist|distribution|build|out|esm|cjs)(?:[-.]\w+)?\//;
const DECLARATIONS = /\.d\.[cm]?ts$/;
/** Where authors keep the declarations that they write by hand. Others are taken for a compiler's. */
const HANDWRITTEN = /^(?:index\.d\.|(?:src|source|types|typings)\/)/;

/** A declaration's line in its repository, or on Val Town. For a built file, the repository itself. */
export function upstreamUrl({ metadata }: DocManifest, location: SourceLocation): string | undefined {
  if (location.package || metadata.typesFrom) return undefined;
  const { file, line } = location.original ?? location;
  if (metadata.valFiles) return metadata.valFiles.find(({ path }) => path === file)?.url;
  const isBuilt = BUILD_OUTPUT.test(file) || (DECLARATIONS.test(file) && !HANDWRITTEN.test(file));
  return isBuilt ? metadata.repository : repositoryFileUrl(metadata, file, line);
}
