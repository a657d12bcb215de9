import path from "node:path";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import type { LocalContext } from "../../project/local-context.ts";
import type { CheckOptions } from "../../project/options-schema.ts";
import { frontPageOf } from "../guides/guide.ts";
import { type GuideProject, prefixOf, siteLinkResolver } from "../guides/guide-project.ts";
import type { SiteContent } from "../site/content.ts";
import { checkParams, ownComments } from "./comments.ts";
import { checkExamples } from "./examples.ts";
import { checkUndocumented, checkUnexported } from "./exports.ts";
import type { Finding, Rule } from "./finding.ts";
import { LinkChecker } from "./links.ts";

type Level = NonNullable<CheckOptions["links"]>;

/** A finding that its rule's level lets through. Its file is relative to the project. */
export interface Problem extends Finding {
  level: Exclude<Level, "off">;
}

const USUAL_LEVELS: Record<Rule, Level> = {
  links: "error",
  params: "warning",
  unexported: "warning",
  undocumented: "warning",
  examples: "off",
  reading: "warning",
};

/** These say how a page shortens what was read whole. The page says so too, and the author has nothing to mend. */
const ABOUT_DISPLAY = new Set(["type-limit", "inherited-shortened", "members-conditional"]);

/** How many of the symbols that the packages declare and export have a comment, over all entry points. */
export function coverageOfSite({ homes, manifests }: SiteContent) {
  const counts = homes.map((home) => checkUndocumented(manifestsOf(home.name, manifests)));
  const total = counts.reduce((sum, count) => sum + count.total, 0);
  const documented = counts.reduce((left, { findings }) => left - findings.length, total);
  return { documented, total, percent: total === 0 ? 100 : Math.floor((100 * documented) / total) };
}

export function describeCoverage({ documented, total, percent }: ReturnType<typeof coverageOfSite>): string {
  return `Coverage: ${percent}% (${documented} of ${total} symbols have a comment)`;
}

/**
 * Runs every rule that is not off over an author's project, and gives the problems in the order of their places.
 * @param rules They win over those of each package's config, which win over those of the workspace's.
 */
export async function checkSite(
  local: LocalContext,
  content: SiteContent,
  project: GuideProject,
  rules: { defaults?: CheckOptions; overrides?: CheckOptions },
): Promise<Problem[]> {
  const links = new LinkChecker(project, content.manifests);
  const problems = new Map<string, Problem>();
  const levelsWith = (own?: CheckOptions) => ({
    ...USUAL_LEVELS,
    ...rules.defaults,
    ...project.options.check,
    ...own,
    ...rules.overrides,
  });

  function add(findings: (Finding & { level?: Level })[], prefix: string, levels: Record<Rule, Level>): void {
    for (const finding of findings) {
      const { rule, line, message, level = levels[rule] } = finding;
      const file = path.posix.join(prefix, finding.file);
      if (level !== "off") problems.set(`${file}:${line}:${message}`, { file, line, level, rule, message });
    }
  }

  for (const { folder, pkg, options } of project.packages) {
    const [prefix, levels] = [prefixOf(project, folder), levelsWith(options.check)];
    const manifests = manifestsOf(pkg.release.name, content.manifests);
    const comments = ownComments(pkg, manifests);
    const front = frontPageOf(pkg);
    const resolve = siteLinkResolver(manifests.slice(0, 1));
    const findings = [
      ...manifests.flatMap(({ diagnostics }) =>
        diagnostics.filter(({ code }) => !ABOUT_DISPLAY.has(code)).map(fromDiagnostic),
      ),
      ...comments.flatMap((comment) => [...links.inComment(comment, prefix), ...checkParams(comment)]),
      ...(front ? links.inDocument(front, { pkg, prefix, resolve }) : []),
      ...checkUnexported(manifests),
      ...checkUndocumented(manifests).findings,
      ...(levels.examples === "off" ? [] : await checkExamples(local, pkg, manifests, comments)),
    ];
    add(findings, prefix, levels);
  }

  const front = project.workspace && frontPageOf(project.pkg);
  const place = { pkg: project.pkg, prefix: "", resolve: siteLinkResolver(content.manifests) };
  const inDocuments = [...(front ? [front] : []), ...project.guides].flatMap((each) => links.inDocument(each, place));
  const unshown = project.guides.flatMap(({ file, problem }) => (problem ? [failure(file, problem)] : []));
  const unread = content.unread.map((message) => failure(".", message));
  add([...inDocuments, ...unshown, ...unread], "", levelsWith());
  return [...problems.values()].sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line);
}

function manifestsOf(name: string, manifests: DocManifest[]): DocManifest[] {
  return manifests.filter((manifest) => manifest.name === name);
}

function failure(file: string, message: string, line = 1) {
  return { rule: "reading", level: "error", file, line, message } as const;
}

/** A check must not pass because a file was too broken to look into. */
function fromDiagnostic({ code, message, file = ".", line = 1 }: Diagnostic): Finding {
  if (/(?:syntax|parse)-error$/.test(code)) return failure(file, message, line);
  return { rule: code === "missing-include" ? "links" : "reading", file, line, message };
}
