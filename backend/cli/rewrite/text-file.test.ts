import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchDir } from "../../../fixtures/scratch.ts";
import { applyEdits, encodeText, readTextFile, replaceFile } from "./text-file.ts";

function saved(bytes: Uint8Array | string): string {
  const file = path.join(scratchDir(), "file.md");
  fs.writeFileSync(file, bytes);
  return file;
}

describe("reading a file to rewrite", () => {
  it.each([
    ["UTF-8", Buffer.from("café\r\n")],
    ["UTF-8 with a mark", Buffer.from("\ufeffcafé\r\n")],
    ["UTF-16LE", Buffer.from("\ufeffcafé\r\n", "utf16le")],
    ["UTF-16BE", Buffer.from("\ufeffcafé\r\n", "utf16le").swap16()],
    ["UTF-16LE without a mark", Buffer.from("café\r\n", "utf16le")],
    ["Windows-1252", Buffer.from("café\r\n", "latin1")],
  ])("gives %s back as it was", async (_, bytes) => {
    const file = await readTextFile(saved(bytes));
    expect(file.text).toBe("café\r\n");
    expect(encodeText(file)).toEqual(bytes);
  });

  it("either refuses bytes or can write them back", async () => {
    const file = saved("");
    const property = fc.asyncProperty(fc.uint8Array({ maxLength: 12 }), async (bytes) => {
      fs.writeFileSync(file, bytes);
      const outcome = await readTextFile(file).then(encodeText, (error) => error.code);
      expect([Buffer.from(bytes), "BAD_REQUEST"]).toContainEqual(outcome);
    });
    await fc.assert(property, { seed: 9, numRuns: 200 });
  });

  it("refuses UTF-32 and a file past the limit", async () => {
    await expect(readTextFile(saved(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])))).rejects.toThrow("not text");
    await expect(readTextFile(saved("x".repeat(5 * 1024 * 1024)))).rejects.toThrow("larger than 4 MB");
  });

  it("refuses to guess the encoding of UTF-8 with a stray byte", async () => {
    const bytes = Buffer.concat([Buffer.from("é à ü ö"), Buffer.from([0xe9])]);
    await expect(readTextFile(saved(bytes))).rejects.toThrow("mixes UTF-8");
  });

  it("names the character that a code page cannot hold", () => {
    expect(encodeText({ text: "€", encoding: "latin1", bom: false })).toEqual(Buffer.from([0x80]));
    expect(() => encodeText({ text: "窯", encoding: "latin1", bom: false })).toThrow("cannot hold “窯”");
  });
});

describe("applyEdits", () => {
  it("ends new lines as most lines end, and leaves the odd ones", () => {
    expect(applyEdits("a\r\nb\r\nc\nd", [{ start: 3, end: 4, text: "1\n2" }])).toBe("a\r\n1\r\n2\r\nc\nd");
  });

  it("sees no change in line ends alone", () => {
    expect(applyEdits("a\nb\nc\r\nd", [{ start: 4, end: 8, text: "c\nd" }])).toBe("a\nb\nc\r\nd");
  });
});

describe("replaceFile", () => {
  it("writes through a link, keeps the mode and leaves no draft", async () => {
    const target = saved("old");
    const link = path.join(path.dirname(target), "link.md");
    fs.chmodSync(target, 0o764);
    fs.symlinkSync(target, link);
    await replaceFile(await readTextFile(link), Buffer.from("new"));
    expect(fs.readFileSync(target, "utf8")).toBe("new");
    expect(fs.statSync(target).mode & 0o777).toBe(0o764);
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect(fs.readdirSync(path.dirname(target))).toEqual(["file.md", "link.md"]);
  });

  it("does not overwrite a save that came after the read", async () => {
    const file = await readTextFile(saved("old"));
    fs.writeFileSync(file.path, "typed meanwhile");
    await expect(replaceFile(file, Buffer.from("new"))).rejects.toThrow("meanwhile");
    expect(fs.readFileSync(file.path, "utf8")).toBe("typed meanwhile");
    expect(fs.readdirSync(path.dirname(file.path))).toEqual(["file.md"]);
  });
});
