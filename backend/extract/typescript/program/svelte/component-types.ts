import type { API } from "typescript/sync";
import type { Diagnostic } from "../../../../../shared/manifest/parts.ts";
import type { VirtualFiles } from "../virtual-files.ts";

/** Gives types to the loaded `.svelte` files that have none yet. Where there is no such file, it loads nothing. */
export async function addComponentTypes(
  api: API,
  files: VirtualFiles,
  report: (diagnostic: Diagnostic) => void,
): Promise<void> {
  const bare = [...files.loaded.values()].filter(({ file, originalLine }) => file.endsWith(".svelte") && !originalLine);
  if (bare.length === 0) return;
  const { generateComponents } = await import("./generate.ts");
  await generateComponents(api, files, bare, report);
}
