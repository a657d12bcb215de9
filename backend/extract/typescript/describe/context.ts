import type { Node } from "typescript/ast";
import type { ComponentDoc } from "../../../../shared/manifest/component.ts";
import type { Documented, LinkSpan, Member, SourceLocation } from "../../../../shared/manifest/parts.ts";
import { merge } from "../../../../shared/merge.ts";
import { linkTargets } from "../../comments/documented.ts";
import type { InheritedMembers } from "../../common/inherited-budget.ts";
import { MAX_TYPE_DEPTH } from "../../limits.ts";
import { declaredNameOf } from "../links/find-by-name.ts";
import type { Linker } from "../links/linker.ts";
import { type Doc, render, renderFlat } from "../print/layout.ts";
import { type PrintScope, scopeInside } from "../print/scope.ts";
import { lineOf, locationOf } from "../program/locations.ts";
import type { Reader, Root } from "../program/reader.ts";
import { commentTargetUrl } from "./comment-links.ts";
import type { Subject } from "./symbol.ts";

/** All that is needed to describe the symbols of one entry point. */
export interface Describer extends Reader {
  /** What is being made: the names and summaries of an entry point, one symbol in full depth, or all of them. */
  form: "outline" | "symbol" | "whole";
  root: Root;
  linker: Linker;
  inherited: InheritedMembers;
  /** Inherited members as they have been described, by declaration and then by type arguments. */
  written: Map<Node, Map<string, Member>>;
  /** The declarations that have an inferred type too long to show. */
  exploded: Set<Node>;
  /** Given by the caller, since the readers of components are built on this folder. */
  describeComponent(describer: Describer, subject: Subject): ComponentDoc;
}

/** Code that is wrapped to be read on its own. */
export function signatureOf({ linker }: Describer, doc: Doc): { signature: string; links: LinkSpan[] } {
  const code = render(doc);
  return { signature: code.text, links: linker.links(code) };
}

/** A type on one line, for a table. */
export function typeText({ linker }: Describer, doc: Doc): { type: string; links?: LinkSpan[] } {
  const code = renderFlat(doc);
  return code.names.length > 0 ? { type: code.text, links: linker.links(code) } : { type: code.text };
}

export function sourceLocationOf({ files, root }: Describer, node: Node): SourceLocation {
  return locationOf(files, root.release, node);
}

export function scopeOf(reader: Reader, node: Node): PrintScope {
  const onTooDeep = () => reportAt(reader, node, "type-limit", `A type is cut where it nests ${MAX_TYPE_DEPTH} deep.`);
  return scopeInside(node, { onTooDeep, declaredNameOf: (type) => declaredNameOf(reader, type, node) });
}

export function reportAt({ files, report }: Reader, node: Node, code: string, message: string): void {
  const file = files.locateNode(node)?.file;
  report({ code, message, ...(file && { file, line: lineOf(node) }) });
}

/** Adds where the `{@link}` tags of a comment lead, as seen from its declaration. */
export function withCommentLinks<T extends Documented>(describer: Describer, documented: T, node: Node): T {
  const targets = linkTargets(documented);
  if (targets.length === 0) return documented;
  const commentLinks: Record<string, string> = {};
  describer.linker.later(() => {
    for (const target of targets) {
      const url = commentTargetUrl(describer, target, node);
      if (url) commentLinks[target] = url;
    }
  });
  return merge(documented, { commentLinks });
}
