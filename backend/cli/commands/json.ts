import type { EngineName } from "../../../shared/manifest/manifest.ts";
import { findSubject, manifestOf, withLocalContext } from "../../project/local-context.ts";
import type { Flags } from "../../project/options.ts";
import { EXIT, print } from "../../terminal.ts";

export function json(
  target: string,
  flags: Flags & { entry?: string; engine?: EngineName; symbol?: string },
): Promise<number> {
  return withLocalContext(
    async (local) => {
      const manifest = await manifestOf(local, await findSubject(local, target, flags), flags);
      print(JSON.stringify(manifest, null, 2));
      return EXIT.ok;
    },
    { flags },
  );
}
