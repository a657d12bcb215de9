import fs from "node:fs/promises";
import path from "node:path";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { allManifests, type LocalContext, withLocalContext } from "../../project/local-context.ts";
import { type Flags, loadOptions, type Options } from "../../project/options.ts";
import { openProject } from "../../project/project.ts";
import { readFolderTarget } from "../../project/target.ts";
import { kindOfPath } from "../../sources/local/walk.ts";
import { warnOf } from "../../terminal.ts";
import { fillRegions, findRegions } from "../readme/markers.ts";
import { readmeContent } from "../readme/reference.ts";
import { rewriteFiles } from "../rewrite/rewrite-files.ts";
import type { TextFile } from "../rewrite/text-file.ts";

export async function readme(place: string, flags: Flags & { check?: boolean }): Promise<number> {
  const named = (await kindOfPath(place)) === "file" ? path.resolve(place) : undefined;
  const folder = await readFolderTarget(named ? path.dirname(named) : place);
  const options = await loadOptions(flags, folder);
  const file = named ?? options.readme ?? (await findReadme(folder));

  async function update({ text }: TextFile): Promise<string> {
    const regions = findRegions(text);
    const manifests = await withLocalContext((local) => readWholeApi(local, folder, options), { flags });
    const above = text.slice(0, regions.find(({ part }) => part === "MAIN")?.start);
    return fillRegions(text, regions, await readmeContent(manifests, above));
  }
  return rewriteFiles(new Map([[file, update]]), flags);
}

async function findReadme(folder: string): Promise<string> {
  const name = (await fs.readdir(folder)).sort().find((file) => /^readme\.(?:md|markdown)$/i.test(file));
  if (!name) throw new TypeshelfError("NOT_FOUND", `There is no README.md in ${folder}.`);
  return path.join(folder, name);
}

/** A reference with a part missing must not take the place of a whole one. */
async function readWholeApi(local: LocalContext, folder: string, options: Options) {
  const { packages } = await openProject(local.sources, folder, options);
  const manifests: DocManifest[] = [];
  const refuse = (entry: string, error: TypeshelfError) => {
    throw new TypeshelfError(error.code, `${entry}: ${error.message}`);
  };
  for (const { pkg } of packages) {
    for await (const manifest of allManifests(local, pkg.release, refuse)) manifests.push(manifest);
  }
  const diagnostics = manifests.flatMap((manifest) => manifest.diagnostics);
  const broken = diagnostics.find(({ code }) => /(?:syntax|parse)-error$/.test(code));
  if (broken)
    throw new TypeshelfError("BAD_REQUEST", `${broken.file}:${broken.line} does not parse. ${broken.message}`);
  warnOf(diagnostics);
  return manifests;
}
