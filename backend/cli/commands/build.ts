import path from "node:path";
import { coverageOf } from "../../../shared/coverage.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import {
  findSubject,
  type LocalContext,
  manifestOf,
  type Subject,
  withLocalContext,
} from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { EXIT, print, warnOf } from "../../terminal.ts";
import { listGuides } from "../guides/guide.ts";
import type { GuideProject } from "../guides/render-guide.ts";
import { fillFolder } from "../site/out-folder.ts";

const USUAL_OUT = "docs-site";

export function build(target: string, flags: Flags): Promise<number> {
  return withLocalContext(
    async (local) => {
      const subject = await findSubject(local, target, flags);
      const { release, options } = subject;
      const manifest = await manifestOf(local, { release });
      const project = await projectOf(local, subject);
      const writeSite =
        options.format === "markdown"
          ? (await import("../site/markdown-site.ts")).writeMarkdownSite
          : (await import("../site/html-site.ts")).writeHtmlSite;
      const out = options.out ?? path.resolve(USUAL_OUT);
      const count = await fillFolder(out, (write) => writeSite(local, subject, write, project));

      warnOf(manifest.diagnostics);
      const { documented, total, percent } = coverageOf(manifest);
      const scope = manifest.entryPoints.length > 1 ? ` in ${manifest.entryPoints[0]?.importPath}` : "";
      print(`Wrote ${count} files for ${formatIdentifier(release)} to ${path.relative(".", out) || "."}`);
      print(`Coverage: ${percent}% (${documented} of ${total} symbols${scope} have a comment)`);
      return EXIT.ok;
    },
    { flags },
  );
}

/** Guides may run code, so only the author's own folder has them. */
async function projectOf(
  local: LocalContext,
  { target, release, options }: Subject,
): Promise<GuideProject | undefined> {
  if (target.kind !== "folder") return undefined;
  const pkg = await local.sources.load(release, {});
  return { folder: target.path, pkg, options, guides: listGuides(pkg, options.guides) };
}
