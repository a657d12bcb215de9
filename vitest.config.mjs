import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { parse } from "yaml";

export default defineConfig({
  plugins: [
    {
      name: "yaml",
      transform: (text, id) => (id.endsWith(".yaml") ? `export default ${JSON.stringify(parse(text))};` : undefined),
    },
  ],
  test: {
    include: ["{backend,frontend,shared,tests}/**/*.test.{ts,tsx}"],
    globalSetup: "fixtures/setup.mjs",
    // The default leaves one core idle, which on two cores is half.
    maxWorkers: Math.min(4, availableParallelism()),
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
