import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Metadata } from "../../shared/manifest/metadata.ts";
import { sourceUrl } from "../../shared/urls.ts";

/** Where an address that is relative to the author's file leads, if anywhere. */
export type ResolveRelative = (url: string, use: "link" | "image") => string | undefined;

const FORGES = new Map([
  ["github.com", { link: "blob", image: "raw", line: "L" }],
  ["gitlab.com", { link: "-/blob", image: "-/raw", line: "L" }],
  ["bitbucket.org", { link: "src", image: "raw", line: "lines-" }],
]);

/** A file of the package in its repository, at the published commit where that is known. */
export function repositoryFileUrl(metadata: Metadata, file: string, line?: number): string | undefined {
  const repository = repositoryOf(metadata);
  if (!repository) return undefined;
  const path = fromRoot(`${repository.directory}/`, encodePath(file)).pathname;
  return `${repository.root("link")}${path}${line ? `#${repository.linePrefix}${line}` : ""}`;
}

/** Leads a README's relative addresses to the repository, or to the package's own files where none is known. */
export function readmeResolver(manifest: DocManifest): ResolveRelative {
  const repository = repositoryOf(manifest.metadata);
  const readme = encodePath(manifest.readme?.file ?? "README.md");
  return (url, use) => {
    if (!URL.canParse(url, "https://root.invalid")) return undefined;
    if (repository) {
      const { pathname, search, hash } = fromRoot(`${repository.directory}/${readme}`, url);
      return `${repository.root(use)}${pathname}${search}${hash}`;
    }
    // Of a downloaded package we keep only the text files.
    if (use === "image" && manifest.source !== "local") return undefined;
    return `${sourceUrl(manifest, "")}${fromRoot(readme, url).pathname.slice(1)}${use === "image" ? "?raw" : ""}`;
  };
}

function repositoryOf({ repository, repositoryDirectory = "", gitHead = "HEAD" }: Metadata) {
  if (!repository || !URL.canParse(repository)) return undefined;
  const { hostname, pathname } = new URL(repository);
  const forge = FORGES.get(hostname.replace(/^www\./, ""));
  if (!forge) return undefined;
  // Packages of a monorepo often give the address of their folder.
  const [, project = pathname, folder = ""] = pathname.match(/^(\/[^/]+\/.+?)(?:\/-)?\/tree\/[^/]+\/?(.*)/s) ?? [];
  const home = `https://${hostname}${project.replace(/(?:\.git)?\/?$/, "")}`;
  return {
    directory: encodePath(repositoryDirectory) || folder,
    linePrefix: forge.line,
    root: (use: "link" | "image") => `${home}/${forge[use]}/${encodeURIComponent(gitHead.toWellFormed())}`,
  };
}

function fromRoot(base: string, relative: string): URL {
  return new URL(relative, `https://root.invalid/${base.replace(/^\/+/, "")}`);
}

function encodePath(path: string): string {
  return path.toWellFormed().split("/").filter(Boolean).map(encodeURIComponent).join("/");
}
