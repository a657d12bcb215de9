import path from "node:path";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { type LocalContext, withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { EXIT, print, warn, warnOf } from "../../terminal.ts";
import { checkSite, coverageOfSite, describeCoverage } from "../check/check-site.ts";
import { readContent, type SiteContent } from "../site/content.ts";
import { fillFolder } from "../site/out-folder.ts";

const USUAL_OUT = "docs-site";
const PROBLEMS_SHOWN = 30;

export function build(target: string, flags: Flags): Promise<number> {
  return withLocalContext(
    async (local) => {
      const content = await readContent(local, target, flags);
      const { release, options, project } = content;
      const problems = await problemsOf(local, content);
      const writeSite =
        options.format === "markdown"
          ? (await import("../site/markdown-site.ts")).writeMarkdownSite
          : (await import("../site/html-site.ts")).writeHtmlSite;
      const out = options.out ?? path.resolve(USUAL_OUT);
      const count = await fillFolder(out, (write) => writeSite(local, content, write));

      for (const notice of content.notices) warn(notice);
      warnOf(problems, project && { shown: PROBLEMS_SHOWN, advice: "typeshelf check lists them all." });
      const subject = project?.workspace ? `${project.packages.length} packages` : formatIdentifier(release);
      print(`Wrote ${count} files for ${subject} to ${path.relative(".", out) || "."}`);
      print(describeCoverage(coverageOfSite(content)));
      return EXIT.ok;
    },
    { flags },
  );
}

/** Only an author can mend what `check` finds. The coverage line stands for the exports that have no comment. */
async function problemsOf(local: LocalContext, content: SiteContent) {
  const { project, manifests, unread } = content;
  if (!project)
    return [...unread.map((message) => ({ message })), ...manifests.flatMap(({ diagnostics }) => diagnostics)];
  const problems = await checkSite(local, content, project, { defaults: { undocumented: "off" } });
  return problems.toSorted((a, b) => Number(b.level === "error") - Number(a.level === "error"));
}
