import type { Finding } from "./compare-symbol.ts";
import { BREAKS, type Risk, SAFE, worse } from "./difference.ts";
import { INPUT, OUTPUT } from "./flow.ts";
import type { Match } from "./match.ts";

/** A finding, with the export through which it was found. */
export interface Found extends Finding {
  match: Match;
}

export function riskOf({ difference, flow }: Finding): Risk {
  return worse(flow & OUTPUT ? difference.consumers : SAFE, flow & INPUT ? difference.producers : SAFE);
}

/** Only code that makes a value of the symbol's type can meet it. */
export function hitsOnlyProducers({ difference, flow }: Finding): boolean {
  return (
    !(flow & OUTPUT) ||
    (Boolean(flow & INPUT) && difference.producers > difference.consumers && difference.consumers !== BREAKS)
  );
}
