import { shownKind } from "../../shared/components.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { ownSignatures } from "./signatures.ts";

const KIND_ORDER = ["component", "class", "function", "enum", "interface", "type", "constant", "namespace"];

/**
 * The declarations of one name, with the one that readers most likely came for first. It takes the first description among
 * them and the README's examples, which are not repeated further down.
 */
export function inReadingOrder(symbols: PlacedSymbol[]): PlacedSymbol[] {
  const rankOf = (symbol: PlacedSymbol) => KIND_ORDER.indexOf(usedAs(symbol));
  const ordered = symbols.map(withCallComment).sort((a, b) => rankOf(a) - rankOf(b));
  if (ordered.length === 1) return ordered;
  const { description = "", commentLinks } = ordered.find(({ doc }) => doc.description)?.doc ?? {};
  const readmeExamples = ordered.find(({ doc }) => doc.readmeExamples)?.doc.readmeExamples;
  return ordered.map((symbol, index) => {
    const own = symbol.doc;
    const said =
      index === 0
        ? { description, commentLinks: { ...commentLinks, ...own.commentLinks }, readmeExamples }
        : { description: own.description === description ? "" : own.description, readmeExamples: undefined };
    return { ...symbol, doc: { ...own, ...said } } as PlacedSymbol;
  });
}

/** A constant may be another name for a function or a class. */
function usedAs(symbol: PlacedSymbol): string {
  if (ownSignatures(symbol)) return "function";
  const { kind, doc } = symbol;
  const isClass =
    kind === "constant" &&
    doc.signature.includes(": typeof ") &&
    doc.members?.some((member) => member.kind === "construct");
  return isClass && shownKind(symbol) === kind ? "class" : shownKind(symbol);
}

/** A constant that can be called says what its signature's comment does, where it says nothing itself. */
function withCallComment(symbol: PlacedSymbol): PlacedSymbol {
  const lead = symbol.kind === "constant" ? ownSignatures(symbol)?.lead : undefined;
  if (symbol.kind !== "constant" || !lead) return symbol;
  const { doc } = symbol;
  const { examples = [], exampleCaptions } = doc.examples.length > 0 ? doc : lead;
  const said = {
    description: doc.description || lead.description,
    tags: { ...lead.tags, ...doc.tags },
    repeatedTags: doc.repeatedTags ?? lead.repeatedTags,
    commentLinks: { ...lead.commentLinks, ...doc.commentLinks },
  };
  return { ...symbol, doc: { ...doc, ...said, examples, exampleCaptions } };
}
