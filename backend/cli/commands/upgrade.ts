import { upgradeMarkdown } from "../../../frontend/diff/upgrade-markdown.ts";
import { withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { checkUpgrade } from "../../project/upgrade/check-upgrade.ts";
import { EXIT, print } from "../../terminal.ts";
import { printMarkdown } from "../terminal-markdown.ts";

export function upgrade(pkg: string, flags: Flags & { json?: boolean }): Promise<number> {
  return withLocalContext(
    async (local) => {
      const report = await checkUpgrade(local, process.cwd(), pkg);
      if (flags.json) print(JSON.stringify(report, null, 2));
      else printMarkdown(upgradeMarkdown(report));
      return report.errors.length > 0 ? EXIT.checkFailed : EXIT.ok;
    },
    { flags },
  );
}
