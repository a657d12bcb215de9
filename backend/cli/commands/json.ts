import type { EngineName } from "../../../shared/manifest/manifest.ts";
import type { Flags } from "../options.ts";
import { EXIT, print } from "../output.ts";
import { findSubject, manifestOf, withSession } from "../session.ts";

export function json(target: string, flags: Flags & { entry?: string; engine?: EngineName }): Promise<number> {
  return withSession(async (session) => {
    const manifest = await manifestOf(session, await findSubject(session, target, flags), flags);
    print(JSON.stringify(manifest, null, 2));
    return EXIT.ok;
  });
}
