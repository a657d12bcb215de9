import type { Documented } from "../../../../shared/manifest/parts.ts";
import type { KindedSymbol } from "../../../../shared/symbols.ts";
import { toDocumented } from "../../comments/documented.ts";
import { type DocComment, emptyComment, isBlank } from "../../comments/parse.ts";
import { commentOf } from "../symbols/comments.ts";
import { declaredName, type Facet, signaturesOf } from "../symbols/facets.ts";
import type { Exported } from "../symbols/list-exports.ts";
import { facetComment } from "../symbols/symbol-comment.ts";
import { type Describer, sourceLocationOf } from "./context.ts";
import { followInheritDoc } from "./inherit-doc.ts";
import type { Subject } from "./symbol.ts";

/** The tags that a listing shows, or sorts by. */
const LISTED_TAGS = ["category", "group", "deprecated", "summary", "experimental", "alpha", "beta"];

/** A symbol as a listing needs it. Nothing is asked of the checker, and a namespace is left empty. */
export function outlineSymbol(describer: Describer, { exported, facet, url }: Subject, comment?: Documented) {
  const { kind, nodes } = facet;
  const name = exported.names.at(-1) ?? "";
  const declared = (kind === "component" && exported.component?.name) || declaredName(nodes[0]);
  const leading = comment ? emptyComment() : leadingComment(describer, exported, facet);
  const summary = summarize(comment ?? toDocumented(leading));
  const doc = {
    name,
    ...(declared && declared !== name && { displayName: declared }),
    ...(exported.isTypeOnly && { typeOnly: true }),
    outlined: true,
    ...summary,
    signature: "",
    links: [],
    sourceLocation: sourceLocationOf(describer, nodes[0]),
    url,
  };
  const outlined = (): KindedSymbol => {
    switch (kind) {
      case "function":
        return { kind, doc: Object.assign(doc, callParts(summary.description === "" ? leading : emptyComment())) };
      case "class":
      case "interface":
      case "enum":
        return { kind, doc: Object.assign(doc, { members: [] }) };
      case "component": {
        const api = { typeParams: [], extends: [], props: [], events: [], slots: [], members: [] };
        return { kind, doc: Object.assign(doc, api, { syntax: "runes" as const }) };
      }
      case "namespace":
        return { kind, doc: Object.assign(doc, exported.entry && { entry: exported.entry }) };
      default:
        return { kind, doc };
    }
  };
  return outlined();
}

/** The comment that a symbol's page opens with. A constant that can be called may have it on a signature. */
function leadingComment(describer: Describer, exported: Exported, facet: Facet): DocComment {
  const own = facetComment(exported, facet);
  const signatures = isBlank(own) && facet.kind === "function" ? facet.nodes.flatMap(signaturesOf) : [];
  const comment = signatures.map(commentOf).find((each) => !isBlank(each)) ?? own;
  return followInheritDoc(describer, comment, facet.nodes[0]);
}

/** The start of a comment. One that has no prose is kept whole, since coverage counts its other parts. */
function summarize({ description, tags, examples = [] }: Documented) {
  if (description === "") return { description, tags, examples };
  const listed = LISTED_TAGS.filter((name) => name in tags).map((name) => [name, tags[name] ?? ""] as const);
  return { description: openingOf(description), tags: Object.fromEntries(listed), examples: [] };
}

function callParts({ params, returns }: DocComment) {
  return {
    params: params.map(({ name, description }) => ({ name, type: "", optional: false, description })),
    returns: { type: "", description: returns?.description ?? "" },
  };
}

/** In characters. A summary is the first paragraph of prose, which may follow a heading or a badge. */
const OPENING_LENGTH = 200;

function openingOf(description: string): string {
  const end = description.indexOf("\n\n", OPENING_LENGTH);
  return end < 0 ? description : description.slice(0, end);
}
