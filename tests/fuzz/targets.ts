import { gzipSync } from "node:zlib";
import { Pax } from "tar/pax";
import { linkTargets, toDocumented } from "../../backend/extract/comments/documented.ts";
import { moduleComment } from "../../backend/extract/comments/locate.ts";
import { parseComment } from "../../backend/extract/comments/parse.ts";
import { readAutoDocs } from "../../backend/extract/conventions/auto-doc.ts";
import { readNotes } from "../../backend/extract/conventions/p23.ts";
import { fenceStructures, readValue } from "../../backend/extract/conventions/structured.ts";
import { readSections } from "../../backend/extract/conventions/swiss-docs.ts";
import { readReadmeCode } from "../../backend/extract/readme/code.ts";
import { DEFAULT_LIMITS } from "../../backend/limits.ts";
import { listEntryPoints } from "../../backend/package/entry-points/entry-points.ts";
import { createFileSet } from "../../backend/package/file-set.ts";
import { documentFiles, includesOf } from "../../backend/package/includes.ts";
import { declaredDependencies, readMetadata } from "../../backend/package/package-json.ts";
import { hasExports, scanImports } from "../../backend/package/scan-imports.ts";
import { parseDependency } from "../../backend/sources/imports/specifier.ts";
import { readTarball } from "../../backend/sources/npm/tarball.ts";
import { tarOf } from "../../fixtures/upstreams/tarball.ts";
import { highlightSignature } from "../../frontend/highlight/signature.ts";
import { exampleMarkdown } from "../../frontend/markdown/example.ts";
import { parsePlain } from "../../frontend/markdown/parse-plain.ts";
import { splitFences } from "../../frontend/markdown/split-fences.ts";
import { paginate } from "../../frontend/text/paginate.ts";
import * as syntax from "../../frontend/text/syntax.ts";
import { parseIdentifier } from "../../shared/identifier.ts";
import { packIndex } from "../../shared/manifest/symbol-index.ts";
import { createSearch } from "../../shared/search/search.ts";
import { MAX_QUERY_LENGTH } from "../../shared/search-schema.ts";
import { parseDiffTail, parseDocsTail, parseSourceTail } from "../../shared/urls.ts";

export interface Target {
  /** The pieces that inputs are made of. */
  units: string[];
  run(text: string): unknown;
  /** Long inputs that once failed, which every run tries: what stands before, what is repeated, what stands after. */
  finds?: [string, string, string][];
}

const pieces = (text: string) => [" ", "\n", "a", ...text.split(" ")];
const CODE = pieces("/* */ /** // \" ' ` } { ${ ( ) < > [ ] / \\ = ; , . : => import export from type require 1");
const TAGS = pieces(
  "\n* @param @returns @example @default @template @see {@link { } [ ] = - | ` ``` < > * . <caption>",
);
const PATH = pieces("/ . .. ./ * @ : # ? % %2F ~ - ^ 1 1.0.0 v /v/ /~/ ... \\ npm: jsr: val: https:// git+ .git .d.ts");
const MARKDOWN = pieces("\n\n ` ``` ~~~ * _ - > # [ ] ( ) ]: < | \\ & {@link } 1. www. \t");

/** Each step is tried, even where an earlier one refuses the input. */
async function each(...steps: (() => unknown)[]): Promise<void> {
  const failures = (await Promise.allSettled(steps.map(async (step) => step()))).filter((r) => r.status === "rejected");
  const failure = failures.find(({ reason }) => reason.name !== "TypeshelfError");
  if (failure) throw failure.reason;
}

function readPackage(json: Record<string, unknown>): void {
  const files = createFileSet([
    ["package.json", JSON.stringify(json)],
    ["a/a.d.ts", ""],
  ]);
  const release = { source: "npm", name: "a", version: "1.0.0" } as const;
  declaredDependencies(json);
  listEntryPoints({ release, files, metadata: readMetadata(json), runtime: "node", diagnostics: [] });
}

export const TARGETS: Record<string, Target> = {
  comments: {
    units: TAGS,
    run: (text) => [linkTargets(toDocumented(parseComment(`/** ${text} */`))), moduleComment(`/** ${text} */`)],
  },
  includes: {
    units: pieces("{@include {@includeCode } a.md a.ts #a :1 -2 , ../ ` ``` ~~~ // #region #endregion @document"),
    run(text) {
      const files = createFileSet([
        ["a.md", "{@includeCode a.ts#a}"],
        ["a.ts", text],
      ]);
      return [includesOf({ files })(text, "a.ts", () => {}), documentFiles({ files })];
    },
  },
  "readme-code": {
    units: [...CODE, "\n```js\n", "\n```\n", "\n# ", "const", '"a"', "_", "]("],
    run: (text) => readReadmeCode(`# ${text}\n\`\`\`js\n${text}`, ["a"], "a"),
  },
  conventions: {
    units: [...TAGS, ...pieces('@route @body @headers @method GET /a <!-- --> DOCS: ## \n//p23. */ /** " : <script>')],
    run: (text) => [
      readAutoDocs("a.ts", `/** @auto-doc\n * ${text} */`, "https://a.test"),
      readSections("a.ts", `/** <!-- DOCS: 1 # a -->\n * ${text} */`),
      readNotes("a.svelte", `<!--p23.a ${text}`, "p23."),
      readNotes("a.js", `//p23.a ${text}`, "p23."),
      readValue(text),
      fenceStructures(text),
    ],
  },
  imports: {
    units: CODE,
    run: (text) => [hasExports(text), scanImports("a.ts", text), scanImports("a.svelte", `<script>${text}`)],
  },
  signatures: { units: CODE, run: (text) => [highlightSignature(text), syntax.signatureLine(text)] },
  "package.json": {
    finds: [["a", "/", "b"]],
    units: [...PATH, ...pieces("< > ( ) github: github.com")],
    run: (text) =>
      each(
        () => readPackage({ description: text, author: text, license: text, homepage: text, repository: text }),
        () => readPackage({ repository: { url: "https://github.com/a/b", directory: text }, types: text, main: text }),
        () => readPackage({ exports: { [`./${text}`]: `./${text}`, "./*": { types: text } } }),
        () => readPackage({ types: "a/a.d.ts", typesVersions: { [text]: { "*": [text] }, "*": { [text]: [text] } } }),
        () => parseDependency("a", text),
      ),
  },
  identifiers: {
    finds: [["a/", "...a", "//\n"]],
    units: [...PATH, ...pieces("esm.sh esm.town jsr.io www.npmjs.com/package llms.txt")],
    run: (text) =>
      each(...[parseIdentifier, parseDocsTail, parseSourceTail, parseDiffTail].map((parse) => () => parse(text))),
  },
  tar: {
    units: [...PATH, ...pieces("\0 path= size= 9 12 0000644 \xff")],
    run(text) {
      const file = { path: "package/a.d.ts", content: "a" };
      const damaged = tarOf([file, file]);
      damaged.write(text, (text.length * 37) % damaged.length, "latin1");
      const archives = [
        damaged,
        tarOf([{ ...file, path: `package/${text.slice(0, 200)}.ts` }]),
        tarOf([{ path: "pax", type: "ExtendedHeader", content: text }, file]),
        tarOf([{ path: "pax", type: "ExtendedHeader", content: new Pax({ path: text }).encodeBody() }, file]),
        tarOf([{ path: "long", type: "NextFileHasLongPath", content: text }, file]),
      ];
      return each(...archives.map((archive) => () => readTarball(gzipSync(archive), DEFAULT_LIMITS)));
    },
  },
  markdown: {
    finds: [["", "~", "a`"]],
    units: MARKDOWN,
    run: (text) => [
      [parsePlain, splitFences, exampleMarkdown, syntax.text, syntax.code, syntax.spacedText].map((step) => step(text)),
      [4000, 200_000].map((pageBytes) => paginate(text, pageBytes)),
    ],
  },
  search: {
    finds: [["", "aB", "1"]],
    units: pieces("B aB _ - . $ 1 é İ 𝒜"),
    run(text) {
      const holder = { name: ".", kind: "module", parent: -1, url: "/a" };
      const items = ["class", "method"].map((kind, parent) => ({ name: text, kind, parent, url: "/a", text }));
      const search = createSearch(packIndex([holder, ...items], []));
      const query = text.slice(0, MAX_QUERY_LENGTH - 1);
      return [query, `${query.toLowerCase()}z`].map((wanted) => search(wanted, 20));
    },
  },
};
