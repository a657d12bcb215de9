import fc from "fast-check";
import { expect, test } from "vitest";
import { type IndexItem, packIndex } from "../manifest/symbol-index.ts";
import { createSearch } from "./search.ts";
import { mergeIndexes, staticIndex } from "./static-index.ts";

const items: IndexItem[] = [];
function add(parent: number, name: string, rest: Partial<IndexItem> = {}): number {
  const owner = items[parent];
  const separator = rest.kind === "method" ? "#" : owner?.kind === "module" ? "/" : ".";
  return items.push({ name, kind: "function", parent, url: `${owner?.url}${separator}${name}`, ...rest }) - 1;
}
const entry = (name: string) =>
  add(-1, name, { kind: "module", url: name === "." ? "" : name, aliases: [name.split("/").at(-1) ?? ""] });
const [main, promises, stream, mini, chunk] = [
  entry("."),
  entry("./promises"),
  entry("./Stream"),
  entry("./mini"),
  entry("./dist/chunk"),
];
const shape = (name: string, members: string[], rest: Partial<IndexItem> = {}) => {
  const id = add(main, name, { kind: "class", ...rest });
  for (const member of members) add(id, member, { kind: "method" });
  return id;
};
for (const name of ["readFileSync", "read", "HTMLParser", "MAX_CONE", "$state", "größe", "KilnOptions", "FireOptions"])
  add(main, name);
add(main, "readFile", { deprecated: true });
add(promises, "readFile");
add(main, "Read", { kind: "interface" });
const kiln = shape("Kiln", ["fire", "read"]);
const oven = shape("Oven", ["fire"], { variables: ["c"] });
shape("GasKiln", [], { bases: [kiln] });
add(shape("Studio", []), "bakery", { kind: "method", leads: [oven] });
add(add(main, "glaze", { kind: "namespace" }), "dip", { text: "Covers a pot with colour.\n\nRetries on thin clay." });
add(stream, "read", { text: "Takes a chunk." });
add(mini, "Kiln", { kind: "class" });
add(chunk, "wedge");
add(stream, "wedge", { text: "Kneads." });
add(main, "default", { aliases: ["throwPot"] });
add(main, "Wheel", { kind: "class", aliases: ["pot-wheel"] });
const index = packIndex(items, []);
const search = createSearch(index);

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
  ["fire", "/Kiln#fire"],
  ["c.fire", "/Oven#fire"],
  ["gasKiln.fire", "/GasKiln#fire"],
  ["await new Studio({ a: (b) => b.c }).bakery<Pot>()?.fire(", "/Oven#fire"],
  ["<glaze.dip />", "/glaze.dip"],
  ["<pot-wheel>", "/Wheel"],
  ["@HTMLParser()", "/HTMLParser"],
  ["wedge", "./Stream/wedge"],
  ["how do I retry with stoneware clay", "/glaze.dip"],
])("%j finds %s first", (query, url) => {
  expect(search(query)[0]?.url).toBe(url);
});

test("a member of another type than the one named is no exact result", () => {
  expect(["Oven.fire", "mine.fire", "Studio.fire"].map((query) => search(query)[0]?.exact)).toEqual([
    true,
    true,
    undefined,
  ]);
});

test("a name and a dot list its members", () => {
  expect(
    search("Kiln.", 2)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["Kiln.fire", "Kiln.read"]);
});

test("a symbol that another entry point repeats makes way for other names", () => {
  expect(search("Kiln", 3).map(({ url }) => url)).toEqual(["/Kiln", "/KilnOptions", "./mini/Kiln"]);
});

test("a static site's index has its addresses, and says what it gave up to stay small", () => {
  const relocate = (url: string) => (url === "/Kiln" ? undefined : `${url}.html`);
  const whole = staticIndex(index, relocate);
  expect(createSearch(whole)("studio.bakery.fire")[0]?.url).toBe("/Oven.html#fire");
  expect(JSON.stringify(whole)).not.toContain('"/Kiln.html');
  const small = staticIndex(index, relocate, 100);
  expect(small.diagnostics[0]?.message).toMatch(/nested fields; members\.$/);
  expect(createSearch(small)("fire").map(({ name }) => name)).toEqual(["FireOptions"]);
});

test("an index of several packages says which has each result", () => {
  const both = createSearch(
    mergeIndexes([
      { name: "a", index: packIndex(items.slice(0, 8), []) },
      { name: "b", index },
    ]),
  );
  expect(both("studio.bakery.fire")[0]).toMatchObject({ entry: "b", url: "/Oven#fire" });
  expect(both("wedge")[0]?.entry).toBe("b/Stream");
});

test.each(["", "  ", "zzzz", ".*", "(", "constructor"])("%j finds nothing", (query) => {
  expect(search(query)).toEqual([]);
});

test("any query gets an answer within its limit", () => {
  const piece = fc.constantFrom(
    "Kiln",
    "fire",
    "c",
    ".",
    "#",
    "(",
    ")",
    "<",
    ">",
    " ",
    "/",
    "@",
    "new ",
    "\ud800",
    "İ",
    "__proto__",
  );
  const query = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(query, (text) => search(text, 3).length <= 3),
    { seed: 1, numRuns: 500 },
  );
});
