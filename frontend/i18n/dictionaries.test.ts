import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { LOCALES } from "../../shared/site.ts";
import { findProblems, messagesModule } from "./dictionary-tools.mjs";

const read = (file: string) => readFileSync(file, "utf8");
const sources = ["frontend", "backend"].flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .map((file) => ({ folder: dirname(`${root}/${file}`), code: read(`${root}/${file}`) })),
);

/** `t` is passed around, so a namespace's users are the folders in which some file imports it. */
function codeUsing(namespace: string): string {
  const importers = sources.filter(({ code }) => code.includes(`locales/${namespace}/messages.ts`));
  const folders = new Set(importers.map(({ folder }) => folder));
  return sources.flatMap(({ folder, code }) => (folders.has(folder) ? code : [])).join("\n");
}

describe.each(readdirSync("frontend/locales"))("the %s dictionaries", (namespace) => {
  const folder = `frontend/locales/${namespace}`;
  const yaml = Object.fromEntries(LOCALES.map((locale) => [locale, read(`${folder}/${locale}.yaml`)]));

  test("have no missing or unused key, mismatched variable or bad syntax", () => {
    expect(findProblems(yaml, codeUsing(namespace))).toEqual([]);
  });

  test("have current types (run `npm run messages`)", () => {
    expect(read(`${folder}/messages.ts`)).toBe(messagesModule(yaml.en, LOCALES));
  });

  test("are marked as model-written where translated", () => {
    expect(LOCALES.filter((locale) => !/^#.*model-written/i.test(yaml[locale]))).toEqual(["en"]);
  });
});

test("the check finds each kind of problem", () => {
  const en = "hello: Hello {$name}\nbye: Bye\nspare: Spare\nkind:\n  class: Class";
  const de = "hello: Hallo {$who}\nspare: Rest {$\nextra: Mehr\nkind:\n  class: Klasse";
  const code = ['t("hello")', 't("bye")', "t(`kind.$", "{kind}`)"].join("");
  expect(findProblems({ en, de }, code)).toEqual([
    "de: bye is missing",
    "de: hello has other variables",
    expect.stringContaining("de: spare has bad syntax"),
    "de: extra is not in English",
    "spare is unused",
  ]);
});
