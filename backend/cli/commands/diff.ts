import { diffMarkdown } from "../../../frontend/diff/diff-markdown.ts";
import { diffReleases } from "../../catalog/versions/diff-releases.ts";
import { findSubject, withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { EXIT, print, warn } from "../../terminal.ts";
import { printMarkdown } from "../terminal-markdown.ts";

export function diff(oldTarget: string, newTarget: string, flags: Flags & { json?: boolean }): Promise<number> {
  return withLocalContext(
    async (local) => {
      const { release: from } = await findSubject(local, oldTarget, flags);
      const { release: to } = await findSubject(local, newTarget, flags);
      const { value } = await diffReleases(local.services.catalog, from, to, local.caller(to));
      if (flags.json) print(JSON.stringify(value, null, 2));
      else printMarkdown(diffMarkdown(value));
      if (!value.understated) return EXIT.ok;
      warn(`These changes need a ${value.verdict} release, and ${from.version} to ${to.version} is not one.`, "error");
      return EXIT.checkFailed;
    },
    { flags },
  );
}
