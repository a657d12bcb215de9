import { entryMarkdown } from "../../../frontend/text/entry.ts";
import { blocks, text } from "../../../frontend/text/syntax.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { findSubject, type LocalContext, withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { pinVersion } from "../../project/pin-version.ts";
import { readTarget } from "../../project/target.ts";
import { resolveInput } from "../../server/mcp/context.ts";
import { readSymbol } from "../../server/mcp/read-symbol.ts";
import { EXIT } from "../../terminal.ts";
import { writerFor } from "../../workers/render/agent-text.ts";
import { printMarkdown } from "../terminal-markdown.ts";

type ShowFlags = Flags & { entry?: string };

export function show(target: string, symbol: string | undefined, flags: ShowFlags): Promise<number> {
  return withLocalContext(
    async (local) => {
      const isPackage = (await readTarget(target)).kind === "package";
      const pinned = isPackage ? await pinVersion(local, process.cwd(), target) : undefined;
      printMarkdown(
        blocks(pinned && text(pinned.note), await read(local, pinned?.identifier ?? target, symbol, flags)),
      );
      return EXIT.ok;
    },
    { flags },
  );
}

async function read(
  local: LocalContext,
  target: string,
  symbol: string | undefined,
  flags: ShowFlags,
): Promise<string> {
  const subject = await findSubject(local, target, flags);
  const input = { package: formatIdentifier(subject.release), entry: flags.entry ?? subject.entry };
  const context = { catalog: local.services.catalog, caller: local.caller(subject.release) };
  if (symbol !== undefined) return readSymbol({ ...input, symbol }, context);
  const { release, entry } = await resolveInput(input, context);
  const { value: outline } = await context.catalog.outline(release, { entry }, context.caller);
  return entryMarkdown(writerFor(outline), "Add a symbol's name to this command to read all of it.");
}
