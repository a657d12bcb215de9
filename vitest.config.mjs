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
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
