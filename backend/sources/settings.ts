import type { Config } from "../config.ts";
import type { Service } from "./http/client.ts";
import { networkOf } from "./http/transport.ts";

/** The settings that concern sources. */
export type SourceSettings = Pick<
  Config,
  | "npmRegistry"
  | "npmSource"
  | "npmDownloadOrigins"
  | "esmShUrl"
  | "jsrUrl"
  | "valTownUrl"
  | "valTownApiKey"
  | "ttlSeconds"
  | "limits"
  | "env"
>;

export function serviceAt(label: string, url: string, settings: SourceSettings): Service {
  return {
    label,
    origins: [new URL(url).origin],
    timeoutMs: settings.limits.upstreamTimeoutMs,
    network: networkOf(settings.env),
  };
}
