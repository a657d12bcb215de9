import { expect, it } from "vitest";
import { forTerminal } from "./terminal-markdown.ts";

const marked = (markdown: string) => forTerminal(markdown, (style, text) => `<${style}>${text}</>`);

it("styles Markdown in place of its punctuation", () => {
  expect(marked("# a\\_b\n\n- `x`: see [it](https://example.com)\n  more\n\n```ts\nf()\n```")).toBe(
    "<bold,underline>a_b</>\n\n• <cyan>x</>: see it <dim>(https://example.com)</>\n  more\n\n    <cyan>f()</>",
  );
});

it("lines up the columns of a table", () => {
  expect(marked("| a | b |\n| - | - |\n| `long` | c |")).toBe("<bold>a     b</>\n<cyan>long</>  c");
});

it("lets no control character of an author's through", () => {
  expect(marked("a\u001b[2J &#13;`\u0007b`")).toBe("a[2J <cyan>b</>");
});
