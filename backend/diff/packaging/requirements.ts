import semver from "semver";
import * as z from "zod";
import type { Requirement } from "../../../shared/diff.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { lenient, readPackageJson, stringsSchema } from "../../package/package-json.ts";

const requirementsSchema = z.object({ engines: lenient(stringsSchema), peerDependencies: lenient(stringsSchema) });

/** The ranges in `engines` and `peerDependencies` that differ, those that ask for more first. */
export function compareRequirements(old: PackageFiles, current: PackageFiles): Requirement[] {
  const [was, is] = [old, current].map(({ files }) => requirementsSchema.parse(readPackageJson(files) ?? {}));
  const differing = (["engines", "peerDependencies"] as const).flatMap((field) => {
    const [olds, currents] = [was, is].map((fields) => new Map(Object.entries(fields?.[field] ?? {})));
    return Object.keys({ ...was?.[field], ...is?.[field] }).flatMap((name) => {
      const [before, after] = [olds?.get(name), currents?.get(name)];
      return before === after ? [] : { field, name, before, after, narrowed: isNarrowed(before, after) };
    });
  });
  return differing.sort((a, b) => Number(b.narrowed) - Number(a.narrowed));
}

function isNarrowed(before = "*", after = "*"): boolean {
  return semver.validRange(before) !== null && semver.validRange(after) !== null && !semver.subset(before, after);
}
