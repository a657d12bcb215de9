import type { Node } from "typescript/ast";
import { getOrInsert } from "../../../shared/collections.ts";
import { nameNodeOf } from "../../extract/typescript/symbols/facets.ts";
import { scanTokens } from "../../package/tokens.ts";
import { type Match, nodesOf } from "./match.ts";
import { findRenames } from "./renames.ts";

/** Gives each export that was plainly renamed its successor, which is then no addition. */
export function pairRenamedExports(matches: Match[]): Match[] {
  const scopes = new Map<string, { removed: Match[]; added: Match[] }>();
  for (const match of matches) {
    if ((match.before && match.after) || match.isNowHidden || match.wasOnAssigned) continue;
    const key = JSON.stringify([match.entries.after, match.scope, match.names.slice(0, -1)]);
    getOrInsert(scopes, key, () => ({ removed: [], added: [] }))[match.before ? "removed" : "added"].push(match);
  }
  const successors = new Map<Match, Match>();
  for (const { removed, added } of scopes.values()) {
    if (removed.length === 0 || added.length === 0) continue;
    for (const [old, current] of findRenames(removed.map(candidateOf), added.map(candidateOf))) {
      successors.set(old.match, current.match);
    }
  }
  const taken = new Set(successors.values());
  return matches
    .filter((match) => !taken.has(match))
    .map((match) => ({ ...match, successor: successors.get(match)?.after }));
}

function candidateOf(match: Match) {
  const nodes = nodesOf(match.before ?? match.after);
  return { match, name: match.names.at(-1) ?? "", shape: nodes.map(shapeOf).join("\n"), declaration: nodes[0] };
}

/** What follows a declaration's name, without its comments and without that name. */
function shapeOf(node: Node): string {
  const name = nameNodeOf(node);
  const tokens = [...scanTokens(node.getSourceFile().text, name?.end ?? node.pos, node.end)];
  const own = name?.getText();
  return tokens.flatMap(({ kind, text }) => (kind === "comment" || text === own ? [] : text)).join(" ");
}
