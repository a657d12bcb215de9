import type { ContentParam } from "../../../shared/manifest/component.ts";
import type { ComponentFile } from "./component-file.ts";
import { dottedName, evidentType, mentionedNames, ofType } from "./syntax.ts";

export interface RenderedSnippet {
  /** The markup does without it. */
  optional: boolean;
  params: ContentParam[];
}

/** The variables that `{@render …}` calls. Of several calls, the one with the most arguments names the parameters. */
export function renderedSnippets(file: ComponentFile): Map<string, RenderedSnippet> {
  const tested = new Set(ofType(file.nodes, "IfBlock").flatMap(({ test }) => mentionedNames(test)));
  const snippets = new Map<string, RenderedSnippet>();
  for (const { expression } of ofType(file.nodes, "RenderTag")) {
    const isChain = expression.type === "ChainExpression";
    const call = isChain ? expression.expression : expression;
    const name = dottedName(call.callee);
    if (!name || call.arguments.length < (snippets.get(name)?.params.length ?? 0)) continue;
    const params = call.arguments.map((value, index) => ({
      name: value.type === "Identifier" ? value.name : `arg${index + 1}`,
      type: evidentType(value) ?? "any",
    }));
    snippets.set(name, { optional: isChain || tested.has(name), params });
  }
  return snippets;
}

export function snippetType(params: ContentParam[]): string {
  return params.length > 0 ? `Snippet<[${params.map(({ name, type }) => `${name}: ${type}`).join(", ")}]>` : "Snippet";
}
