import { expect, test } from "vitest";
import type { SymbolIndex } from "./manifest/symbol-index.ts";
import { createSearch } from "./search.ts";

type Indexed = SymbolIndex["symbols"][number];

function symbol(name: string, rest: Partial<Indexed> = {}): Indexed {
  return { name, kind: "function", entry: ".", url: `${rest.entry ?? ""}/${name}`, ...rest };
}

const member = (name: string) => ({ name, kind: "method", anchor: name });
const search = createSearch({
  diagnostics: [],
  symbols: [
    symbol("readFileSync"),
    symbol("readFile", { deprecated: true }),
    symbol("readFile", { entry: "./promises" }),
    symbol("Read", { kind: "interface" }),
    symbol("Read", { kind: "constant" }),
    symbol("read"),
    symbol("Kiln", { kind: "class", members: [member("fire"), member("read")] }),
    symbol("Oven", { kind: "class", members: [member("fire")] }),
    symbol("glaze.dip", { summary: "Covers a pot with colour." }),
    symbol("HTMLParser"),
    symbol("MAX_CONE"),
    symbol("$state"),
    symbol("größe"),
    symbol("read", { entry: "./Stream", summary: "Takes a chunk." }),
    symbol("Kiln", { kind: "class", entry: "./mini" }),
    symbol("KilnOptions"),
    symbol("default", { displayName: "throwPot" }),
  ],
});

test.each([
  ["read", "/read"],
  ["Read", "/Read"],
  ["readFileS", "/readFileSync"],
  ["sync", "/readFileSync"],
  ["rfs", "/readFileSync"],
  ["reFiSy", "/readFileSync"],
  ["read file sync", "/readFileSync"],
  ["raedFileSync", "/readFileSync"],
  ["kilm", "/Kiln"],
  ["parsr", "/HTMLParser"],
  ["maxcone", "/MAX_CONE"],
  ["$st", "/$state"],
  ["GRÖ", "/größe"],
  ["throwPot", "/default"],
  ["Stream.read", "./Stream/read"],
  ["k.read", "/read"],
  ["dip", "/glaze.dip"],
  ["glaze.dip()", "/glaze.dip"],
  ["Oven.fire", "/Oven#fire"],
  ["oven#fi", "/Oven#fire"],
  ["oven fire", "/Oven#fire"],
  ["Kiln.prototype.read", "/Kiln#read"],
  ["fs.readFileSync", "/readFileSync"],
  ["colour pot", "/glaze.dip"],
  ["readFile", "./promises/readFile"],
])("%j finds %s first", (query, url) => {
  expect(search(query)[0]?.url).toBe(url);
});

test("a name and a dot list its members", () => {
  expect(search("Kiln.", 2).map(({ name }) => name)).toEqual(["Kiln.fire", "Kiln.read"]);
});

test("a symbol that another entry point repeats makes way for other names", () => {
  expect(search("Kiln", 3).map(({ url }) => url)).toEqual(["/Kiln", "/KilnOptions", "./mini/Kiln"]);
});

test("a merged name is one result", () => {
  expect(search("Read").filter(({ name }) => name === "Read")).toHaveLength(1);
});

test.each(["", "  ", "zzzz", ".*", "(", "constructor"])("%j finds nothing", (query) => {
  expect(search(query)).toEqual([]);
});
