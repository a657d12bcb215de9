import { hasCode } from "../../shared/errors.ts";
import type { DocManifest, EngineName } from "../../shared/manifest/manifest.ts";
import type { Metadata } from "../../shared/manifest/metadata.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { emptyExports, withoutOthers } from "../../shared/symbols.ts";
import { MAX_README_LENGTH } from "../package/field-limits.ts";
import { readText } from "../package/file-set.ts";
import { frontPageFile } from "../package/front-page.ts";
import { includesOf } from "../package/includes.ts";
import { type PackageFiles, releaseKey } from "../package/package-files.ts";
import { applyConventions } from "./conventions/apply.ts";
import type { Engine, Extraction, ExtractJob, TaskContext } from "./engine.ts";
import { addReadmeExamples, addReadmeUsage } from "./readme/usage.ts";
import { applyTypedocTags } from "./typedoc-tags.ts";
import { needKey, type Outcome, packageOf, type Workspace } from "./workspace.ts";

const ENGINES: Record<EngineName, () => Promise<Engine>> = {
  typescript: async () => (await import("./forms/read-entry.ts")).extractWithTypeScript,
  "deno-doc": async () => (await import("./deno-doc/extract.ts")).extractWithDenoDoc,
};

/** Documents one entry point: what an engine reads, with what the source knows and the author's conventions add. */
export async function buildManifest(
  job: ExtractJob & { engine: EngineName },
  context: TaskContext,
): Promise<Outcome<DocManifest>> {
  const pkg = packageOf(context.workspace, job.root);
  const extract = await ENGINES[job.engine]();
  let manifest: DocManifest;
  try {
    const outcome = await extract(job, context);
    if (outcome.status === "needs") return outcome;
    const diagnostics = [...caveatsOf(context.workspace, job), ...outcome.value.diagnostics];
    manifest = applyConventions(assemble({ ...outcome.value, diagnostics }, pkg, job.engine), pkg);
    applyTypedocTags(manifest, pkg);
    const readme = readmeOf(pkg)?.text;
    if (readme) (typeof job.part === "object" ? addReadmeExamples : addReadmeUsage)(manifest, readme);
    if (typeof job.part === "object") manifest = withoutOthers(manifest);
  } catch (error) {
    // With no API, an author's marked comments may still be worth a page.
    if (!hasCode(error, "NO_API") || job.entry || typeof job.part === "object") throw error;
    const bare = assemble(nothingExported(pkg, error.message), pkg, job.engine);
    manifest = applyConventions(bare, pkg);
    if (JSON.stringify(manifest) === JSON.stringify(bare)) throw error;
  }
  // A part is on a reader's clock, and comes from the same describer. The tests check parts against the schema.
  if (!job.part) (await import("./validate.ts")).validateManifest(manifest);
  return { status: "done", value: manifest };
}

function assemble({ typesFrom, ...extraction }: Extraction, pkg: PackageFiles, engine: EngineName): DocManifest {
  const { source, name, version } = pkg.release;
  const isDefault = extraction.entry === extraction.entryPoints[0]?.path;
  const readme = isDefault ? readmeOf(pkg) : undefined;
  return {
    schemaVersion: 1,
    source,
    name,
    val: source === "val" ? name : undefined,
    version,
    generatedAt: new Date().toISOString(),
    engine,
    ...extraction,
    metadata: { ...pkg.metadata, ...(typesFrom && { typesFrom }), ...triggerOf(pkg, extraction.entry) },
    readme,
    diagnostics: [...pkg.diagnostics, ...cutOf(readme), ...extraction.diagnostics],
  };
}

/** The doubts about whether the `@types` releases that were read are the right ones. */
function caveatsOf({ supplies, packages }: Workspace, { root, part }: ExtractJob): Diagnostic[] {
  // A part shares its workspace with others, whose dependencies are not its concern.
  const used = part ? [supplies.get(needKey({ want: "types", from: root }))] : [...supplies.values()];
  const targets = used.flatMap((supply) => (supply?.status === "found" ? [supply.target] : []));
  const caveats = targets.flatMap(({ release, caveat }) =>
    caveat && packages.has(releaseKey(release)) ? [caveat] : [],
  );
  return [...new Set(caveats)].map((message) => ({ code: "types-version-mismatch", message }));
}

function triggerOf(pkg: PackageFiles, entry: string): Pick<Metadata, "valType"> {
  const file = pkg.metadata.valFiles?.find(({ path }) => `./${path}` === entry);
  return file ? { valType: file.type } : {};
}

export function readmeOf(pkg: PackageFiles): DocManifest["readme"] {
  const file = frontPageFile(pkg);
  const text = file && readText(pkg.files, file);
  if (!file || !text) return undefined;
  // A tag that cannot be followed is shown as it is, and `typeshelf check` reports it.
  const whole = includesOf(pkg)(text, file, () => {});
  const isCut = whole.length > MAX_README_LENGTH;
  return { file, text: isCut ? `${whole.slice(0, MAX_README_LENGTH).toWellFormed()}…` : whole };
}

function cutOf(readme: DocManifest["readme"]): Diagnostic[] {
  if (!readme || readme.text.length <= MAX_README_LENGTH) return [];
  const message = `The README is cut at the limit of ${MAX_README_LENGTH} characters.`;
  return [{ code: "readme-limit", message, file: readme.file }];
}

function nothingExported(pkg: PackageFiles, why: string): Extraction {
  return {
    entry: ".",
    entryPoints: [{ path: ".", importPath: pkg.release.name }],
    description: "",
    exports: emptyExports(),
    imports: [],
    diagnostics: [{ code: "no-exports", message: why }],
  };
}
