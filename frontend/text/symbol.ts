import { append } from "../../shared/collections.ts";
import { describedComponent, shownBases, shownKind } from "../../shared/components.ts";
import { formatIdentifier } from "../../shared/identifier.ts";
import { shownName, titleOf } from "../../shared/imports.ts";
import type { Member } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { membersOf, withOverloads } from "../../shared/members.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { entryUrl, locationUrl, parseDocsTail } from "../../shared/urls.ts";
import { symbolImport } from "../reference/import-line.ts";
import { inReadingOrder } from "../reference/reading-order.ts";
import { readmeExamplesOf } from "../reference/readme-usage.ts";
import { ownMembers, ownSignatures, signaturesOf } from "../reference/signatures.ts";
import { type CommentOptions, commentMarkdown } from "./comment.ts";
import { componentMarkdown } from "./component.ts";
import { symbolConventionsMarkdown } from "./conventions.ts";
import { entryTitle } from "./entry.ts";
import { listingSections } from "./listing.ts";
import { membersMarkdown, type Signed, signedParts } from "./members.ts";
import { blocks, capitalised, code, fenced, list, text } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/**
 * One name, with all of its declarations.
 * @param form On its own `page` it says where it is from and what it refers to. In a `reference` its neighbours do.
 */
export function symbolMarkdown(
  declarations: PlacedSymbol[],
  outer: MarkdownWriter,
  form: "page" | "reference",
): string {
  const symbols = inReadingOrder(declarations);
  const [first] = symbols;
  if (!first) return "";
  const isPage = form === "page";
  const writer = isPage ? outer.forPage() : outer;
  return blocks(
    writer.heading(text(titleOf(writer.manifest, first))),
    isPage && origin(first, symbols, writer),
    scopeNote(first, isPage),
    symbols.map((symbol) => {
      const inner = writer.nested(symbol.doc);
      if (symbols.length === 1) return declarationMarkdown(symbol, inner, isPage);
      return inner.section(capitalised(shownKind(symbol)), declarationMarkdown(symbol, inner.nested(), isPage));
    }),
    isPage && symbolConventionsMarkdown(first.doc, writer.nested()),
    isPage && mentions(symbols.flatMap(shownParts), first.doc.url, writer),
  );
}

/** One member alone, with all of its comment. */
export function memberMarkdown(owner: PlacedSymbol, members: Member[], writer: MarkdownWriter): string {
  const inner = writer.forPage().nested(owner.doc);
  const sections = members.map((member) =>
    blocks(
      writer.heading(text(`${shownName(owner)}.${member.name}`)),
      member.inheritedFrom && `Inherited from ${code(member.inheritedFrom)}.`,
      signatureBlocks(signedParts(member, signaturesOf(member)), inner),
    ),
  );
  return blocks(sections, mentions(members.flatMap(signedPartsOf), owner.doc.url, writer));
}

function signatureBlocks(parts: Signed[], writer: MarkdownWriter, options?: CommentOptions): string[] {
  // An overload with nothing to add shares the fence of the one before it.
  const groups: { signatures: string[]; comment: string }[] = [];
  for (const signed of parts) {
    const comment = commentMarkdown(signed, writer, options);
    const last = groups.at(-1);
    if (last && comment === "" && !last.comment.startsWith("**Deprecated")) last.signatures.push(signed.signature);
    else groups.push({ signatures: [signed.signature], comment });
  }
  return groups.map(({ signatures, comment }) => blocks(signatures[0] && fenced(signatures.join("\n"), "ts"), comment));
}

function origin(first: PlacedSymbol, symbols: PlacedSymbol[], writer: MarkdownWriter): string {
  const { manifest } = writer;
  const kinds = [...new Set(symbols.map(shownKind))];
  const { file, line } = first.doc.sourceLocation.original ?? first.doc.sourceLocation;
  const home = writer.link(entryTitle(manifest, "."), entryUrl(manifest, manifest.entry));
  const source = writer.link(code(`${file}:${line}`), locationUrl(manifest, first.doc.sourceLocation));
  return blocks(
    `${capitalised(kinds.join(" and "))} in ${home}, declared at ${source}.`,
    first.scope === "exports" && `Import: ${code(symbolImport(manifest, first))}`,
  );
}

function scopeNote({ scope, names }: PlacedSymbol, isPage: boolean): string {
  if (scope === "globals") return "Declared globally.";
  if (scope === "referenced") return "Not exported from this entry point, whose API mentions it.";
  return !isPage && names.length === 1 && names[0] === "default" ? "The default export." : "";
}

function declarationMarkdown(symbol: PlacedSymbol, writer: MarkdownWriter, isPage: boolean): string {
  const { kind, doc } = symbol;
  const options = { exampleLanguage: kind === "component" ? "svelte" : "ts" };
  const component = describedComponent(symbol);
  const calls = ownSignatures(symbol);
  const isDeclaredApart = calls?.all.every(({ signature }) => signature !== doc.signature);
  const signatures = [
    isDeclaredApart && fenced(doc.signature, "ts"),
    ...(component && kind !== "component"
      ? [commentMarkdown({ ...doc, params: undefined, returns: undefined }, writer, options)]
      : signatureBlocks(signedParts(doc, calls), writer, options)),
    component && componentMarkdown(component, symbol, writer),
    writer.section("Examples from the README", commentMarkdown(readmeExamplesOf(doc), writer.nested())),
  ];
  if (kind === "namespace") {
    const entry = doc.entry && writer.link(code(doc.entry), entryUrl(writer.manifest, doc.entry));
    return blocks(
      signatures,
      entry && `It is the entry point ${entry}.`,
      isPage && listingSections(doc.exports, writer),
    );
  }
  const bases = shownBases(symbol);
  // The signature of an object type spells out its members, so only those with a comment are worth repeating.
  const members = [...(component?.members ?? []), ...ownMembers(symbol)].filter(
    (member) => saysMore(member) || !doc.signature.includes(member.signature),
  );
  return blocks(
    signatures,
    bases.length > 0 &&
      `It also has the members of ${bases.map(({ name, url }) => writer.link(code(name), url)).join(", ")}.`,
    membersMarkdown(members, doc, writer, !isPage),
  );
}

function saysMore({ description, tags, objectType, values, calls, params = [] }: Member): boolean {
  const opens = [objectType, values, calls, ...params.map((param) => param.objectType)];
  return description !== "" || Object.keys(tags).length > 0 || opens.some((part) => part !== undefined);
}

/** Code fences cannot hold links, so the names in signatures that lead somewhere are listed after them. */
function mentions(parts: Pick<Member, "signature" | "links">[], ownUrl: string, writer: MarkdownWriter): string {
  const links = new Map<string, string>();
  for (const { signature, links: spans = [] } of parts) {
    for (const { start, end, url } of spans) {
      const isSymbol = url.startsWith("/docs/") && !url.includes("#") && url !== ownUrl;
      if (isSymbol && !links.has(url)) links.set(url, writer.link(code(signature.slice(start, end)), url));
    }
  }
  const byPlace = new Map<string, string[]>();
  for (const [url, link] of links) {
    const { id } = parseDocsTail(url.slice("/docs/".length));
    const place = formatIdentifier(id) + (id.entry?.slice(1) ?? "");
    append(byPlace, place, link);
  }
  const items = Array.from(byPlace, ([place, named]) => `In ${code(place)}: ${named.join(", ")}`);
  return writer.nested().section("Refers to", list(items));
}

function shownParts(symbol: PlacedSymbol): Pick<Member, "signature" | "links">[] {
  const component = describedComponent(symbol);
  if (!component) return signedPartsOf(symbol.doc);
  const typed = [...component.props, ...component.events].map(({ type = "", links }) => ({ signature: type, links }));
  return [...typed, ...[...(component.members ?? []), ...ownMembers(symbol)].flatMap(signedPartsOf)];
}

function signedPartsOf(doc: SymbolDoc | Member): Pick<Member, "signature" | "links">[] {
  const members = membersOf(doc);
  return [doc, ...members].flatMap(withOverloads);
}
