// Writes each namespace's messages.ts, which gives `t()` the keys and variables of its English dictionary.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { messagesModule } from "../frontend/i18n/dictionary-tools.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const locales = path.join(root, "frontend/locales");
// Node 20 cannot import TypeScript.
const site = await transform(readFileSync(path.join(root, "shared/site.ts"), "utf8"), { loader: "ts" });
const { LOCALES } = await import(`data:text/javascript,${encodeURIComponent(site.code)}`);

for (const namespace of readdirSync(locales)) {
  const english = readFileSync(path.join(locales, namespace, "en.yaml"), "utf8");
  writeFileSync(path.join(locales, namespace, "messages.ts"), messagesModule(english, LOCALES));
}
