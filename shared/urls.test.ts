import fc from "fast-check";
import { expect, test } from "vitest";
import { TypeshelfError } from "./errors.ts";
import { diffUrl, docsUrl, memberAnchor, parseDiffTail, parseDocsTail, parseSourceTail, sourceUrl } from "./urls.ts";

const SEEDED = { seed: 1, numRuns: 2000 };
const releases = fc.constantFrom(
  { source: "npm", name: "v", version: "1.0.0" },
  { source: "npm", name: "@scope/v", version: "1.0.0-rc.1+build" },
  { source: "jsr", name: "@std/path", version: "1.0.0" },
  { source: "val", name: "ada/greeter", version: "12-fix(1)" },
);
const awkward = ["~", "v", "ref", "global", "og.png", "llms.txt", "a.b", "a b", "%2F", "~2e_", "$", "é", "#", "?"];
const segments = fc.oneof(fc.constantFrom(...awkward), fc.stringMatching(/^\w[ -.0-[\]-~]{0,8}\w$/));
const names = fc.oneof(fc.constantFrom(...awkward, "", "..", "a/b"), fc.string({ unit: "grapheme" }));
/** What a server gets once a browser has normalised the path. */
const tailOf = (path: string) => new URL(path, "http://site.test").pathname.replace(/^\/[^/]+\//, "");

test("paths look as the contract says", () => {
  const id = { source: "npm", name: "@scope/name", version: "1.0.0", entry: "./cors" };
  expect(docsUrl({ id, symbol: { names: ["z", "$Type"] } })).toBe("/docs/@scope/name/v/1.0.0/cors/~/z.$Type");
  expect(sourceUrl(id, "dist/a b.d.ts", 12)).toBe("/source/@scope/name/v/1.0.0/dist/a%20b.d.ts#L12");
  expect(diffUrl(id, "1.0.0", "2.0.0")).toBe("/diff/@scope/name/1.0.0...2.0.0");
  expect(parseDiffTail("jsr:@std/path/1.0.0...v2")).toEqual({
    pkg: { source: "jsr", name: "@std/path" },
    from: "1.0.0",
    to: "2",
  });
});

test("every docs address survives a browser", () => {
  const symbols = fc.record(
    { names: fc.array(names, { minLength: 1, maxLength: 3 }), scope: fc.constantFrom("globals", "referenced") },
    { requiredKeys: ["names"] },
  );
  const addresses = fc.record(
    { id: releases, entry: fc.array(segments, { maxLength: 3 }), symbol: symbols, attachment: fc.constant("og.png") },
    { requiredKeys: ["id", "entry"] },
  );
  fc.assert(
    fc.property(addresses, ({ id, entry, ...rest }) => {
      const address = { id: entry.length > 0 ? { ...id, entry: `./${entry.join("/")}` } : id, ...rest };
      expect(parseDocsTail(tailOf(docsUrl(address)))).toEqual(address);
      expect(docsUrl(address)).not.toMatch(/[\s"'<>()]/);
    }),
    SEEDED,
  );
});

test("every source path survives a browser", () => {
  fc.assert(
    fc.property(releases, fc.array(segments, { minLength: 1 }), (id, path) => {
      expect(parseSourceTail(tailOf(sourceUrl(id, path.join("/"))))).toEqual({ id, file: path.join("/") });
    }),
    SEEDED,
  );
});

test("different members get different anchors", () => {
  fc.assert(
    fc.property(names, names, (a, b) => {
      expect(memberAnchor({ name: a }) === memberAnchor({ name: b })).toBe(a === b);
      expect(memberAnchor({ name: a, static: true })).not.toBe(memberAnchor({ name: b }));
    }),
    SEEDED,
  );
});

test("any tail is read or refused, never a crash", () => {
  const tails = fc.array(fc.oneof(fc.constantFrom("zod", "v", "1", "~", "...", "%", "~110000_"), fc.string()));
  fc.assert(
    fc.property(tails, fc.constantFrom(parseDocsTail, parseSourceTail, parseDiffTail), (tail, parse) => {
      try {
        parse(tail.join("/"));
      } catch (error) {
        expect(error).toBeInstanceOf(TypeshelfError);
      }
    }),
    SEEDED,
  );
});
