// Keeps imports running one way between folders. The tool needs TypeScript 5, so npx installs the two apart from ours.
import { readdirSync } from "node:fs";

/** The folders inside each folder, in order. Each may import only those that come after it. */
const ORDER = {
  "": ["backend", "frontend", "shared"],
  backend: ["cli", "project", "server", "catalog", "sources", "workers", "diff", "extract", "package"],
  "backend/catalog": ["queries", "versions", "builder", "coordination", "stores"],
  "backend/cli": ["commands", "annotate", "check", "preview", "readme", "rewrite", "site", "guides"],
  "backend/diff": ["upgrade", "compare", "packaging"],
  "backend/diff/compare": ["report", "witness", "relate"],
  "backend/extract": [
    "search",
    "forms",
    "routes",
    "components",
    "conventions",
    "deno-doc",
    "typescript",
    "links",
    "svelte-source",
    "readme",
    "common",
    "comments",
  ],
  "backend/extract/components": ["angular", "custom-element", "react", "svelte", "vue", "model"],
  "backend/extract/typescript": ["expand", "describe", "links", "symbols", "print", "program"],
  "backend/server": ["hosts", "routes", "http", "mcp", "openapi"],
  "backend/sources": ["imports", "jsr", "local", "npm", "esm-sh", "val-town", "http"],
  frontend: [
    "card",
    "client",
    "docs",
    "diff",
    "guides",
    "pages",
    "public",
    "source",
    "styles",
    "text",
    "component-docs",
    "conventions",
    "reference",
    "layout",
    "islands",
    "components",
    "locales",
    "i18n",
    "context",
    "markdown",
    "highlight",
  ],
  shared: ["search", "manifest"],
};

const foldersIn = (parent) =>
  readdirSync(parent, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));

function rulesFor(parent, order) {
  const path = (names) => `^${parent}(?:${names.join("|")})/`;
  return order.flatMap((name, index) => {
    const inner = `${parent}${name}/`;
    const folders = foldersIn(inner);
    const listed = ORDER[inner.slice(0, -1)];
    const missing = listed ? folders.filter((folder) => !listed.includes(folder)) : [];
    if (missing.length > 0) throw new Error(`Give ${missing.join(", ")} a place in the order of ${inner}`);
    // Folders with no stated order do not import each other at all.
    const barred = ORDER[parent.slice(0, -1)] ? order.slice(0, index) : order.filter((other) => other !== name);
    const rule = { name: "one-way", severity: "error", from: { path: path([name]) }, to: { path: path(barred) } };
    return [...(barred.length > 0 ? [rule] : []), ...rulesFor(inner, listed ?? folders)];
  });
}

export default {
  forbidden: [
    ...rulesFor("", ORDER[""]),
    { name: "library", severity: "error", from: { path: "^backend/[^/]+$" }, to: { path: "^backend/cli/" } },
  ],
  options: { tsPreCompilationDeps: true, includeOnly: "^(?:backend|frontend|shared)/", exclude: "\\.test\\.tsx?$" },
};
