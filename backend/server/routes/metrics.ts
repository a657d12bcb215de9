import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";
import type { Tally } from "../metrics.ts";
import type { Services } from "../services.ts";

const processRegistry = new Registry();
collectDefaultMetrics({ register: processRegistry });

export const metrics: Handler = async (c) => {
  const registry = Registry.merge([processRegistry, snapshot(c.var.services)]);
  const headers = { "content-type": registry.contentType };
  return send(c, await registry.metrics(), { type: "text", policy: "none", headers });
};

function snapshot({ metrics, catalog, responses }: Services): Registry {
  const registry = new Registry();
  const registers = [registry];

  function tallies(name: string, help: string, labelNames: string[], values: Map<string, Tally>): void {
    const counts = new Counter({ name: `typeshelf_${name}s_total`, help, labelNames, registers });
    const times = new Counter({
      name: `typeshelf_${name}_seconds_total`,
      help: `${help}: time`,
      labelNames,
      registers,
    });
    for (const [key, { count, milliseconds }] of values) {
      counts.labels(...key.split(" ")).inc(count);
      times.labels(...key.split(" ")).inc(milliseconds / 1000);
    }
  }
  const gauge = (name: string, help: string, value: number) =>
    new Gauge({ name: `typeshelf_${name}`, help, registers }).set(value);

  const { running, waiting, memoryBytes } = catalog.status();
  tallies("request", "Requests answered", ["route", "status", "cache"], metrics.requests);
  tallies("stage", "Stages that requests went through", ["stage"], metrics.stages);
  gauge("builds_running", "Builds that are downloading or reading code", running);
  gauge("builds_waiting", "Builds in the queue", waiting);
  gauge("manifest_cache_bytes", "Manifests in memory", memoryBytes);
  gauge("response_cache_bytes", "Finished answers in memory", responses.size);
  return registry;
}
