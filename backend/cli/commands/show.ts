import { entryMarkdown } from "../../../frontend/text/entry.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { findSubject, manifestOf, withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { readSymbol } from "../../server/mcp/read-symbol.ts";
import { writerFor } from "../../server/mcp/tools.ts";
import { EXIT } from "../../terminal.ts";
import { printMarkdown } from "../terminal-markdown.ts";

export function show(target: string, symbol: string | undefined, flags: Flags & { entry?: string }): Promise<number> {
  return withLocalContext(
    async (local) => {
      const subject = await findSubject(local, target, flags);
      if (symbol === undefined) {
        const manifest = await manifestOf(local, subject, { entry: flags.entry });
        printMarkdown(entryMarkdown(writerFor(manifest), "Add a symbol's name to this command to read all of it."));
      } else {
        const input = { package: formatIdentifier(subject.release), entry: flags.entry ?? subject.entry, symbol };
        printMarkdown(
          await readSymbol(input, { catalog: local.services.catalog, caller: local.caller(subject.release) }),
        );
      }
      return EXIT.ok;
    },
    { flags },
  );
}
