/** What `/metrics` reports. Plain sums, so that counting costs a cached answer next to nothing. */
export class Metrics {
  /** By route, status and cache tier, joined with spaces. */
  readonly requests = new Map<string, Tally>();
  readonly stages = new Map<string, Tally>();

  countRequest(route: string, status: number, cache: string, milliseconds: number): void {
    add(this.requests, `${route} ${status} ${cache}`, milliseconds);
  }

  countStage(stage: string, milliseconds: number): void {
    add(this.stages, stage, milliseconds);
  }
}

export interface Tally {
  count: number;
  milliseconds: number;
}

function add(tallies: Map<string, Tally>, key: string, milliseconds: number): void {
  const tally = tallies.get(key);
  if (tally) {
    tally.count++;
    tally.milliseconds += milliseconds;
  } else {
    tallies.set(key, { count: 1, milliseconds });
  }
}
