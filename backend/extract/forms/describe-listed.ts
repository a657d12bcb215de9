import { type KindedSymbol, listSymbols, toExports } from "../../../shared/symbols.ts";
import { type DocComment, hasTag, isBlank } from "../comments/parse.ts";
import { InheritedMembers } from "../common/inherited-budget.ts";
import { componentComment, describeComponent, readComponents } from "../components/svelte/describe-component.ts";
import { parseDocsTag } from "../conventions/docs-tag.ts";
import { each } from "../typescript/batch.ts";
import type { Describer } from "../typescript/describe/context.ts";
import { describeSymbols } from "../typescript/describe/exports.ts";
import { outlineSymbol } from "../typescript/describe/outline.ts";
import type { Linker, Placement } from "../typescript/links/linker.ts";
import type { Reader, Root } from "../typescript/program/reader.ts";
import { type Facet, valueIn } from "../typescript/symbols/facets.ts";
import type { Exported } from "../typescript/symbols/list-exports.ts";
import { prefetchBases } from "../typescript/symbols/prefetch-bases.ts";
import { facetComment } from "../typescript/symbols/symbol-comment.ts";
import { type Described, PASSES } from "./passes.ts";

export function createDescriber(reader: Reader, root: Root, linker: Linker, form: Describer["form"]): Describer {
  const inherited = new InheritedMembers(reader.report);
  return { ...reader, form, root, linker, inherited, written: new Map(), exploded: new Set(), describeComponent };
}

/** Describes symbols in full, namespaces with all that they hold. Their links wait for the linker's `flush`. */
export function describeListed(describer: Describer, groups: { exports: Exported[]; placement: Placement }[]) {
  const all = groups.flatMap(({ exports }) => exports);
  prefetchBases(describer, all);
  readComponents(describer, all);
  const [described] = describer.api.batch(
    each(groups, ({ exports, placement }) => describeSymbols(describer, exports, placement)),
  );
  runPasses(describer, all, described.flat());
  return described.flat();
}

/** Outlines symbols, namespaces with all that they hold. */
export function outlineListed(describer: Describer, exports: readonly Exported[], placement: Placement) {
  const outline = (listed: readonly Exported[]): KindedSymbol[] =>
    listed.flatMap((exported) => {
      const url = describer.linker.pageUrl(exported.names, placement);
      return exported.facets.flatMap((facet): KindedSymbol[] => {
        if (facet.kind !== "namespace" && commentNeedsTypes(facet, facetComment(exported, facet))) {
          readComponents(describer, [{ ...exported, children: undefined }]);
          return describer.api.batch(describeSymbols(describer, [{ ...exported, facets: [facet] }], placement))[0];
        }
        const comment = facet.kind === "component" ? componentComment(exported) : undefined;
        const symbol = outlineSymbol(describer, { exported, facet, url }, comment);
        if (symbol.kind === "namespace" && exported.children)
          symbol.doc.exports = toExports(outline(exported.children));
        return [symbol];
      });
    });
  const symbols = outline(exports);
  runPasses(describer, exports, symbols);
  return symbols;
}

/** A function may take its comment from its annotation, and the conventions show a marked comment with its types. */
function commentNeedsTypes({ kind, nodes }: Facet, comment: DocComment): boolean {
  const { type, initializer } = valueIn(nodes[0]);
  if (kind === "function" && type && initializer && isBlank(comment)) return true;
  return hasTag(comment, "auto-doc") || parseDocsTag(comment.description) !== undefined;
}

/** @param symbols One for each facet of `exports`, in their order. */
function runPasses(describer: Describer, exports: readonly Exported[], symbols: KindedSymbol[]): void {
  const described: Described[] = [];
  const add = (listed: readonly Exported[], docOf: (exported: Exported, kind: string) => KindedSymbol | undefined) => {
    for (const exported of listed) {
      for (const facet of exported.facets) {
        const symbol = docOf(exported, facet.kind);
        if (symbol) described.push({ ...symbol, subject: { exported, facet, url: symbol.doc.url } });
        if (symbol?.kind !== "namespace" || !exported.children) continue;
        const inner = new Map(listSymbols(symbol.doc.exports).map((each) => [`${each.kind} ${each.doc.name}`, each]));
        add(exported.children, ({ names }, kind) => inner.get(`${kind} ${names.at(-1)}`));
      }
    }
  };
  let next = 0;
  add(exports, () => symbols[next++]);
  for (const pass of PASSES) pass(describer, described);
}
