import { expect, test } from "vitest";
import { linksIn } from "./links.ts";

test("a piece that is laid out differently gets its signature's links, outside strings", () => {
  const signature = "mode:\n  | 'Mode'\n  | Mode\n  | ns.Other";
  const links = [
    { start: 21, end: 25, url: "/Mode" },
    { start: 33, end: 38, url: "/Other" },
  ];
  expect(linksIn("'Mode' | Mode | ns.Other", { signature, links })).toEqual([
    { start: 9, end: 13, url: "/Mode" },
    { start: 19, end: 24, url: "/Other" },
  ]);
});
