import { diffMarkdown } from "../../../frontend/diff/diff-markdown.ts";
import { symbolListSchema } from "../../../shared/diff.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { diffReleases } from "../../catalog/versions/diff-releases.ts";
import { findSubject, withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { EXIT, print, warn } from "../../terminal.ts";
import { printMarkdown } from "../terminal-markdown.ts";

interface DiffFlags extends Flags {
  json?: boolean;
  symbols?: string;
  callersOnly?: boolean;
}

export function diff(oldTarget: string, newTarget: string, flags: DiffFlags): Promise<number> {
  return withLocalContext(
    async (local) => {
      const { release: from } = await findSubject(local, oldTarget, flags);
      const { release: to } = await findSubject(local, newTarget, flags);
      const symbols = symbolListSchema.safeParse(flags.symbols ?? "");
      if (!symbols.success) throw new TypeshelfError("BAD_REQUEST", "--symbols names too many exports.");
      const options = { symbols: symbols.data, allowIncomplete: flags.allowIncomplete };
      const { value } = await diffReleases(local.services.catalog, from, to, local.caller(to), options);
      if (flags.json) print(JSON.stringify(value, null, 2));
      else printMarkdown(diffMarkdown(value));
      const isExcused = flags.callersOnly && !value.changes.some(({ affects }) => affects === "callers");
      if (!value.understated || isExcused) return EXIT.ok;
      warn(`These changes need a ${value.verdict} release, and ${from.version} to ${to.version} is not one.`, "error");
      return EXIT.checkFailed;
    },
    { flags },
  );
}
