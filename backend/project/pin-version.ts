import { hasCode } from "../../shared/errors.ts";
import { formatIdentifier, formatName, type Identifier, parseIdentifier } from "../../shared/identifier.ts";
import type { LocalContext } from "./local-context.ts";
import { findVersionInUse } from "./version-in-use.ts";

/** An identifier with the version that a project uses, and a sentence that says so. */
export interface Pinned {
  identifier: string;
  note: string;
}

/** For an npm package that is named with no version, the one that the project in `folder` has, if it has any. */
export async function pinVersion(local: LocalContext, folder: string, text: string): Promise<Pinned | undefined> {
  const id = parseIdentifier(text);
  const inUse = id.source === "npm" && !id.version ? await findVersionInUse(folder, id.name) : undefined;
  if (!inUse) return undefined;
  const { name, version, foundIn, installed } = inUse;
  const published = { source: id.source, name, version };
  const [shown, entry] = [formatIdentifier(published), id.entry?.slice(1) ?? ""];

  // A workspace's package is not what a registry has under its name, and a private one may be on none that we know.
  if (installed && (installed.isLinked || !(await isPublished(local, published)))) {
    const { release } = await local.sources.open(installed.folder, {});
    return {
      identifier: formatName(release) + entry,
      note: `These docs are of ${shown}, read from this project's own copy.`,
    };
  }
  const how = installed ? "has installed" : `has locked in ${foundIn}`;
  return { identifier: shown + entry, note: `These docs are of ${shown}, the version that this project ${how}.` };
}

async function isPublished(local: LocalContext, id: Identifier): Promise<boolean> {
  try {
    await local.services.catalog.resolve(id, local.caller());
    return true;
  } catch (error) {
    if (hasCode(error, "NOT_FOUND")) return false;
    throw error;
  }
}
