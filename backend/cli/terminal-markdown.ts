import type { Nodes, Table } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { parseMarkdown } from "../../frontend/markdown/parse.ts";
import { painter, print, type Style, withoutControls } from "../terminal.ts";

type Paint = (style: Style, text: string) => string;

/** A terminal gets it styled; a pipe gets the Markdown itself. */
export function printMarkdown(markdown: string): void {
  const text = withoutControls(markdown).trimEnd();
  print(process.stdout.isTTY ? forTerminal(text, painter(process.stdout)) : text);
}

export function forTerminal(markdown: string, paint: Paint): string {
  const draw = (node: Nodes): string => {
    const inner = (between = "") => ("children" in node ? node.children.map(draw).join(between) : "");
    switch (node.type) {
      case "root":
      case "footnoteDefinition":
        return inner("\n\n");
      case "heading":
        return paint(node.depth <= 2 ? ["bold", "underline"] : "bold", inner());
      case "blockquote":
        return inner("\n\n").replace(/^/gm, paint("dim", "│ "));
      case "list":
        return node.children
          .map((item, index) => hang(node.ordered ? `${(node.start ?? 1) + index}. ` : "• ", draw(item)))
          .join("\n");
      case "listItem":
        return inner("\n");
      case "code":
        return withoutControls(node.value).replace(/^.+/gm, (line) => `    ${paint("cyan", line)}`);
      case "table":
        return drawTable(node, draw, paint);
      case "inlineCode":
        return paint("cyan", withoutControls(node.value));
      case "strong":
        return paint("bold", inner());
      case "emphasis":
        return paint("italic", inner());
      case "link":
        return textOf(node) === node.url ? inner() : `${inner()} ${paint("dim", `(${withoutControls(node.url)})`)}`;
      case "break":
        return "\n";
      case "thematicBreak":
        return paint("dim", "────");
      default:
        // A character reference may stand for a control character.
        return "children" in node ? inner() : withoutControls(textOf(node));
    }
  };
  return draw(parseMarkdown(markdown));
}

function hang(marker: string, text: string): string {
  return marker + text.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
}

function drawTable({ children: rows }: Table, draw: (node: Nodes) => string, paint: Paint): string {
  const widthOf = (column: number) => Math.max(...rows.map((row) => textOf(row.children[column] ?? "").length));
  const lines = rows.map(({ children: cells }) =>
    cells
      .map((cell, column) => draw(cell) + " ".repeat(widthOf(column) - textOf(cell).length))
      .join("  ")
      .trimEnd(),
  );
  return lines.map((line, index) => (index === 0 ? paint("bold", line) : line)).join("\n");
}
