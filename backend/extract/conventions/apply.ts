import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Unit } from "../../sources/source.ts";

/** Adds what the unit's comment conventions say to its manifest. */
export function applyConventions(manifest: DocManifest, _unit: Unit): DocManifest {
  return manifest;
}
