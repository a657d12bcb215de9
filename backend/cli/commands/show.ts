import { entryMarkdown } from "../../../frontend/text/entry.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { readSymbol } from "../../mcp/read-symbol.ts";
import { writerFor } from "../../mcp/tools.ts";
import type { Flags } from "../options.ts";
import { EXIT } from "../output.ts";
import { findSubject, manifestOf, withSession } from "../session.ts";
import { printMarkdown } from "../terminal-markdown.ts";

export function show(target: string, symbol: string | undefined, flags: Flags & { entry?: string }): Promise<number> {
  return withSession(async (session) => {
    const subject = await findSubject(session, target, flags);
    if (symbol === undefined) {
      const manifest = await manifestOf(session, subject, { entry: flags.entry });
      printMarkdown(entryMarkdown(writerFor(manifest), "Add a symbol's name to this command to read all of it."));
    } else {
      const input = { package: formatIdentifier(subject.release), entry: flags.entry ?? subject.entry, symbol };
      printMarkdown(
        await readSymbol(input, { catalog: session.parts.catalog, caller: session.caller(subject.release) }),
      );
    }
    return EXIT.ok;
  });
}
