import { describe, expect, it } from "vitest";
import { fillRegions, findRegions } from "./markers.ts";

const [TOC, END_TOC] = ["<!-- DOCS: TOC START -->", "<!-- DOCS: TOC END -->"];
const [MAIN, END_MAIN] = ["<!-- DOCS: MAIN START -->", "<!-- DOCS: MAIN END -->"];

const fill = (readme: string, main = "reference") =>
  fillRegions(readme, findRegions(readme), { TOC: "list", MAIN: main });

describe("README markers", () => {
  it("replaces what lies between each pair, and nothing else", () => {
    expect(fill(`a  \n${TOC}old${END_TOC}\nb\n${MAIN}\nold\n${END_MAIN}c`)).toBe(
      `a  \n${TOC}\n\nlist\n\n${END_TOC}\nb\n${MAIN}\n\nreference\n\n${END_MAIN}c`,
    );
  });

  it("takes other spellings and keeps them", () => {
    expect(fill("<!--docs:start main--><!-- DOCS:  End Main -->")).toBe(
      "<!--docs:start main-->\n\nreference\n\n<!-- DOCS:  End Main -->",
    );
  });

  it("passes over markers in code", () => {
    const examples = `Use \`${MAIN}\`:\n\n\`\`\`md\n${MAIN}\n${END_MAIN}\n\`\`\`\n\n`;
    expect(fill(`${examples}${MAIN}${END_MAIN}`)).toBe(`${examples}${MAIN}\n\nreference\n\n${END_MAIN}`);
  });

  it("stays the same when the reference quotes a marker or holds $&", () => {
    const main = `Ends at ${END_MAIN}, costs $& and\n\n\`\`\`\n${END_MAIN}\n\`\`\``;
    const once = fill(`${MAIN}\n${END_MAIN}\nafter`, main);
    expect(once).toContain("Ends at &lt;!-- DOCS: MAIN END -->, costs $& and");
    expect(fill(once, main)).toBe(once);
  });

  it.each([
    ["no marker", "# Title", "no place for the reference"],
    ["a table of contents alone", TOC + END_TOC, "no place for the reference"],
    ["no end", `x\n${MAIN}\nmine`, `${MAIN} on line 2 is not followed by ${END_MAIN}`],
    ["an end that is only an example", `${MAIN}\nmine\n\n\`\`\`\n${END_MAIN}\n\`\`\``, "is not followed by"],
    ["no start", END_MAIN, `has no ${MAIN} before it`],
    ["pairs that cross", TOC + MAIN + END_TOC + END_MAIN, `is not followed by ${END_TOC}`],
    ["two pairs of a kind", MAIN + END_MAIN + MAIN + END_MAIN, "second of its kind"],
  ])("refuses %s", (_, readme, message) => {
    expect(() => fill(readme)).toThrow(message);
  });

  it("refuses a reference that would hide the end marker", () => {
    expect(() => fill(MAIN + END_MAIN, "```\nopen")).toThrow("never closes");
  });
});
