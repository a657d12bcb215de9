import { diffMarkdown } from "../../../frontend/diff/diff-markdown.ts";
import { diffReleases } from "../../versions/diff-releases.ts";
import type { Flags } from "../options.ts";
import { EXIT, print, warn } from "../output.ts";
import { findSubject, withSession } from "../session.ts";
import { printMarkdown } from "../terminal-markdown.ts";

export function diff(oldTarget: string, newTarget: string, flags: Flags & { json?: boolean }): Promise<number> {
  return withSession(async (session) => {
    const { release: from } = await findSubject(session, oldTarget, flags);
    const { release: to } = await findSubject(session, newTarget, flags);
    const { value } = await diffReleases(session.parts.catalog, from, to, session.caller(to));
    if (flags.json) print(JSON.stringify(value, null, 2));
    else printMarkdown(diffMarkdown(value));
    if (!value.understated) return EXIT.ok;
    warn(`These changes need a ${value.verdict} release, and ${from.version} to ${to.version} is not one.`, "error");
    return EXIT.checkFailed;
  });
}
