import { isModuleDeclaration, isStringLiteral } from "typescript/ast";
import type { NamespaceDoc } from "../../../../shared/manifest/symbols.ts";
import { type KindedSymbol, toExports } from "../../../../shared/symbols.ts";
import { type CompilerQuery, each } from "../batch.ts";
import type { Placement } from "../links/linker.ts";
import { classOf } from "../symbols/facets.ts";
import type { Exported } from "../symbols/list-exports.ts";
import { prototypeOf } from "../symbols/prototypes.ts";
import { describeConstructorFunction, withPrototypeMembers } from "./constructor-function.ts";
import type { Describer } from "./context.ts";
import {
  declarationHead,
  describeAlias,
  describeBase,
  describeConstant,
  describeFunction,
  describeShape,
  type Subject,
  withoutHiddenConstructor,
} from "./symbol.ts";

/** Describes symbols side by side, namespaces with all that they hold. */
export function* describeSymbols(
  describer: Describer,
  exports: readonly Exported[],
  placement: Placement,
): CompilerQuery<KindedSymbol[]> {
  const subjects = exports.flatMap((exported) => {
    const url = describer.linker.pageUrl(exported.names, placement);
    return exported.facets.map((facet) => ({ exported, facet, url }));
  });
  return yield* each(subjects, (subject) => describeSubject(describer, subject, placement));
}

function* describeSubject(describer: Describer, subject: Subject, placement: Placement): CompilerQuery<KindedSymbol> {
  const { kind } = subject.facet;
  switch (kind) {
    case "function":
      return { kind, doc: yield* describeFunction(describer, subject) };
    case "class": {
      const prototype = prototypeOf(subject.facet.nodes[0]);
      const doc =
        prototype && !classOf(subject.facet.nodes[0])
          ? describeConstructorFunction(describer, subject, prototype)
          : withPrototypeMembers(describer, subject, yield* describeShape(describer, subject));
      return { kind, doc: withoutHiddenConstructor(yield* doc) };
    }
    case "interface":
    case "enum":
      return { kind, doc: yield* describeShape(describer, subject) };
    case "type":
      return { kind, doc: yield* describeAlias(describer, subject) };
    case "constant":
      return { kind, doc: yield* describeConstant(describer, subject) };
    case "component":
      return { kind, doc: describer.describeComponent(describer, subject) };
    case "namespace":
      return { kind, doc: yield* describeNamespace(describer, subject, placement) };
  }
}

function* describeNamespace(describer: Describer, subject: Subject, placement: Placement): CompilerQuery<NamespaceDoc> {
  const { children, entry, repeats } = subject.exported;
  const [node] = subject.facet.nodes;
  const isAugmentation = subject.exported.partial && isModuleDeclaration(node) && isStringLiteral(node.name);
  const head = isAugmentation
    ? `declare module ${JSON.stringify(node.name.text)}`
    : declarationHead(repeats ? "import" : "namespace", subject);
  const signature = repeats ? `${head} = ${repeats.join(".")}` : head;
  const links = repeats
    ? [{ start: head.length + " = ".length, end: signature.length, url: describer.linker.pageUrl(repeats, placement) }]
    : [];
  return {
    ...describeBase(describer, subject),
    signature,
    links,
    ...(entry && { entry }),
    ...(children && { exports: toExports(yield* describeSymbols(describer, children, placement)) }),
  };
}
