import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { ComponentApi } from "../../../shared/manifest/component.ts";
import type { KindedSymbol } from "../../../shared/symbols.ts";
import type { Describer } from "../typescript/describe/context.ts";
import type { Subject } from "../typescript/describe/symbol.ts";
import { valueIn } from "../typescript/symbols/facets.ts";
import { lastPartOf } from "../typescript/symbols/structure.ts";
import { isCompilerMember } from "./angular/definition.ts";
import { firstComment } from "./model/field.ts";
import type { Recognized } from "./model/framework.ts";
import { TypeResolver } from "./model/resolved-type.ts";
import { examine, valueFacet } from "./recognize.ts";

type Described = KindedSymbol & { subject: Subject };
type Value = Extract<Described, { kind: "class" | "function" | "constant" }>;

/** The pass that marks the functions, classes and constants that are components. One that is described alone gets its props. */
export function describeComponents(describer: Describer, symbols: Described[]): void {
  const values = symbols.filter((symbol): symbol is Value => symbol.kind === valueFacet(symbol.subject.exported)?.kind);
  const examined = examine(
    describer,
    values.map(({ subject }) => subject.exported),
  );
  for (const [index, { doc, subject }] of values.entries()) {
    if (doc.members) doc.members = doc.members.filter(({ name }) => !isCompilerMember(name));
    const component = examined[index]?.component;
    if (!component) continue;
    doc.component = { ...emptyApi(component), outlined: true };
    if (describer.form !== "symbol" || doc.outlined) continue;

    const anchor = originOf(describer, subject.facet.nodes[0]);
    const pkg = describer.files.locateNode(anchor)?.pkg ?? describer.root.pkg;
    const context = { describer, resolver: new TypeResolver(describer.checker), pkg, anchor };
    const [api] = describer.api.batch(component.describe(context));
    doc.component = { ...emptyApi(component), ...api };
    doc.description ||= firstComment(context, [anchor]).description;
    component.removeOwnTags?.(doc);
  }
}

function emptyApi({ framework, selector }: Recognized): ComponentApi {
  return { framework, ...(selector && { selector }), extends: [], props: [], events: [], slots: [] };
}

/** A part is usually declared as `Item: typeof FormItem`, and its props are next to that. */
function originOf(describer: Describer, node: Node): Node {
  const { type } = valueIn(node);
  const target = type && ast.isTypeQueryNode(type) ? describer.symbols.targetAt(lastPartOf(type.exprName)) : undefined;
  const origin = target?.valueDeclaration;
  return (origin && describer.files.locate(origin.path) && origin.resolve()) || node;
}
