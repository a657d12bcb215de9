import { expect, test } from "vitest";
import { withSources } from "../../../fixtures/upstreams/with-sources.ts";
import { resolveWithPeers } from "./peers.ts";

test.each([
  ["val:ada/pinned", "2.1.0"],
  ["val:ada/mapped", "2.1.0"],
  ["app", "2.1.0"],
  ["web@2.1.0", "2.1.0"],
  ["too-old", "3.0.0"],
  ["unrelated", "3.0.0"],
])("under %s, a plugin's peer is version %s", async (identifier, version) => {
  const { upstreams, sources, load } = await withSources();
  for (const spec of ["web@1.0.0", "web@2.1.0", "web@3.0.0", "unrelated"]) upstreams.publish(spec, {});
  upstreams.publish("plugin", {}, { peerDependencies: { web: ">=2" } });
  upstreams.publish("app", {}, { dependencies: { web: "^2" } });
  upstreams.publish("too-old", {}, { dependencies: { web: "^1" } });
  upstreams.val("ada/pinned", [{ "main.ts": 'import "npm:web-other"; import "npm:web@2/cors";' }]);
  upstreams.val("ada/mapped", [{ "main.ts": "", "deno.json": '{ "imports": { "web": "npm:web@2" } }' }]);
  const packages = { root: await load(identifier), from: await load("plugin") };
  const target = await resolveWithPeers(sources, packages, "web/types", {});
  expect(target).toEqual({ release: { source: "npm", name: "web", version }, entry: "./types" });
});
