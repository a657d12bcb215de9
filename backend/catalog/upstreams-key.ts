import type { Config } from "../config.ts";

/**
 * Names every place that packages come from. Projects that share a store may have different packages under one name,
 * and a package's docs also hold what it takes from other registries than its own.
 */
export async function upstreamsKey(config: Config): Promise<string> {
  const { registryAddresses } = await import("../sources/npm/npm-config.ts");
  const { npmSource, esmShUrl, jsrUrl, valTownUrl } = config;
  return JSON.stringify([await registryAddresses(config), npmSource, esmShUrl, jsrUrl, valTownUrl]);
}
