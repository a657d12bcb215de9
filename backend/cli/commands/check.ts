import path from "node:path";
import { counted } from "../../../shared/text.ts";
import { withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { checkSchema } from "../../project/options-schema.ts";
import { readFolderTarget } from "../../project/target.ts";
import { validated } from "../../sources/local/json-file.ts";
import { isInside } from "../../sources/local/walk.ts";
import { EXIT, painter, print, warn, withoutControls } from "../../terminal.ts";
import { checkSite, coverageOfSite, describeCoverage, type Problem } from "../check/check-site.ts";
import { readProjectContent } from "../site/content.ts";

interface CheckFlags extends Flags {
  json?: boolean;
  examples?: boolean;
  minCoverage?: number;
  /** Each is `name=level`. */
  rule?: string[];
}

export async function check(dir: string, flags: CheckFlags): Promise<number> {
  const folder = await readFolderTarget(dir);
  const overrides = rulesOf(flags);
  return withLocalContext(
    async (local) => {
      const content = await readProjectContent(local, folder, flags);
      const problems = await checkSite(local, content, content.project, { overrides });
      const minimum = overrides.minCoverage ?? content.options.check?.minCoverage;
      const coverage = { ...coverageOfSite(content), minimum };
      const isCovered = 100 * coverage.documented >= (minimum ?? 0) * coverage.total;
      const errors = problems.filter(({ level }) => level === "error").length;
      const passed = errors === 0 && isCovered;

      for (const notice of content.notices) warn(notice);
      if (flags.json) print(JSON.stringify({ passed, problems, coverage }, null, 2));
      else {
        // A terminal and a CI log make a link of a path that starts at the working folder.
        const prefix = isInside(process.cwd(), folder) ? path.relative(".", folder) : "";
        for (const { file, ...rest } of problems) print(describeProblem({ ...rest, file: path.join(prefix, file) }));
        print(describeCoverage(coverage) + (isCovered ? "" : `, below the minimum of ${minimum}%`));
        print(`${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`);
      }
      return passed ? EXIT.ok : EXIT.checkFailed;
    },
    { flags },
  );
}

function rulesOf({ examples, minCoverage, rule = [] }: CheckFlags) {
  const given = {
    ...(examples && { examples: "error" }),
    ...(minCoverage !== undefined && { minCoverage }),
    ...Object.fromEntries(rule.map((setting) => [setting.split("=")[0], setting.split("=")[1] ?? ""])),
  };
  return validated(given, "The command line", checkSchema);
}

function describeProblem({ file, line, level, rule, message }: Problem): string {
  const paint = painter(process.stdout);
  const label = paint(level === "error" ? "red" : "yellow", `${level}:`);
  return `${withoutControls(file)}:${line}: ${label} ${withoutControls(message)} ${paint("dim", `(${rule})`)}`;
}
