import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { all, type Type } from "typescript/sync";
import type { ComponentEvent, Prop } from "../../../../shared/manifest/component.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { sourceLocationOf, typeText } from "../../typescript/describe/context.ts";
import { printInferred } from "../../typescript/describe/inferred.ts";
import { lastPartOf } from "../../typescript/symbols/structure.ts";
import { classChain, nearestByName } from "../model/class-chain.ts";
import { type Field, type FieldContext, inferIn, readField } from "../model/field.ts";
import type { ClassReader } from "../model/framework.ts";
import { describeProp } from "../model/prop.ts";
import { type Binding, compiledDefinitionOf, type Definition } from "./definition.ts";

import { sourceDefinitionOf } from "./source-definition.ts";

/** A binding, with the instance that has its property. */
type Bound = Binding & { instance: Type };

const SIGNAL = /^(?:InputSignal(?:WithTransform)?|ModelSignal)$/;
const EMITTER = /(?:Emitter|EmitterRef|OutputRef|Observable|Subject|ModelSignal)$/;

/** Angular: a class that is marked as a component or a directive, and that has a selector. */
export const readAngularComponent: ClassReader = (_reader, declaration) => {
  const definition = definitionOf(declaration);
  if (!definition?.selector) return undefined;
  const { selector, exportAs, standalone, contents } = definition;
  return {
    framework: "angular",
    selector,
    templateMembers: () => [
      ...definition.inputs.map(({ name, property }) => ({ name, property, kind: "prop" as const })),
      ...definition.outputs.map(({ name, property }) => ({ name, property, kind: "event" as const })),
    ],
    *describe(context) {
      const [inputs, outputs] = yield* all(
        bindingsOf(context, declaration, "inputs"),
        bindingsOf(context, declaration, "outputs"),
      );
      const [props, events] = yield* all(
        each(inputs, (input) => describeInput(context, input, outputs)),
        each(outputs, (output) => describeOutput(context, output)),
      );
      const names = [...new Set(contents)].map((content) => (content === "*" ? "default" : content));
      const slots = names.map((name) => ({ name, description: "", tags: {}, params: [] }));
      return { props, events, slots, ...(exportAs.length > 0 && { exportAs }), ...(standalone && { standalone }) };
    },
  };
};

function definitionOf(declaration: Node): Definition | undefined {
  return compiledDefinitionOf(declaration) ?? sourceDefinitionOf(declaration);
}

/** Those of a class, of its bases, and of its host directives as far as it passes them on. */
function* bindingsOf(
  context: FieldContext,
  declaration: Node,
  side: "inputs" | "outputs",
  isHost = false,
): CompilerQuery<Bound[]> {
  const { checker, symbols } = context.describer;
  const instance = yield* checker.getTypeAtLocation.gen(declaration);
  const definitions = (yield* classChain(context, instance)).flatMap(
    (node): Definition | [] => definitionOf(node) ?? [],
  );
  const hosts = isHost ? [] : definitions.flatMap(({ hostDirectives }) => hostDirectives);
  const hosted = yield* each(hosts, function* (host) {
    const directive = symbols.targetAt(lastPartOf(host.directive))?.valueDeclaration?.resolve();
    const offered = directive ? yield* bindingsOf(context, directive, side, true) : [];
    return host[side].flatMap(({ name, property }) =>
      offered.filter((binding) => binding.name === property).map((binding) => ({ ...binding, name })),
    );
  });
  const own = definitions.flatMap((definition) => definition[side]).map((binding) => ({ ...binding, instance }));
  return nearestByName([...own, ...hosted.flat()]);
}

function* describeInput(context: FieldContext, input: Bound, outputs: Bound[]): CompilerQuery<Prop> {
  const field = yield* fieldOf(context, input, SIGNAL);
  const plain = { type: "unknown", description: "", tags: {}, optional: !input.required };
  return {
    ...(field ? yield* describeProp(context, [field], !input.required) : plain),
    ...namesOf(input),
    ...(input.default && { default: input.default }),
    kind: "value",
    bindable: outputs.some(({ name }) => name === `${input.name}Change`),
  };
}

function* describeOutput(context: FieldContext, output: Bound): CompilerQuery<ComponentEvent> {
  const { describer } = context;
  const field = yield* fieldOf(context, output, EMITTER);
  return {
    ...namesOf(output),
    kind: "declared",
    ...(field?.documented ?? { description: "", tags: {} }),
    ...(field && typeText(describer, field.printed.doc)),
    ...(field?.node && { sourceLocation: sourceLocationOf(describer, field.node) }),
  };
}

function namesOf({ name, property }: Binding): { name: string; localName?: string } {
  return name === property ? { name } : { name, localName: property };
}

/** A binding's property. Where that is a `wrapper`, such as a signal, a template deals with the value inside. */
function* fieldOf(
  context: FieldContext,
  { instance, property, required }: Bound,
  wrapper: RegExp,
): CompilerQuery<Field | undefined> {
  const { checker } = context.describer;
  const symbol = yield* checker.getPropertyOfType.gen(instance, property);
  if (!symbol) return undefined;
  const field = yield* readField(context, symbol);
  const { type, scope } = field;
  const isWrapped = type.isTypeReference() && wrapper.test((yield* type.getSymbol.gen())?.name ?? "");
  const [value] = isWrapped ? yield* checker.getTypeArguments.gen(type) : [];
  if (!value) return field;
  const { node } = field.printed;
  const written =
    node && (ast.isTypeReferenceNode(node) || ast.isImportTypeNode(node)) ? node.typeArguments?.[0] : undefined;
  return {
    ...field,
    type: value,
    printed: written ? printInferred(written, scope, wrapper === SIGNAL && !required) : yield* inferIn(context, value),
  };
}
