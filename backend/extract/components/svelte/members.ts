import * as ast from "typescript/ast";
import { SignatureKind, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { Member } from "../../../../shared/manifest/parts.ts";
import { emptyComment, isBlank } from "../../comments/parse.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { type Callable, describeOverloads } from "../../typescript/describe/callable.ts";
import { scopeOf, signatureOf, sourceLocationOf } from "../../typescript/describe/context.ts";
import { inferSignature, madeFor } from "../../typescript/describe/inferred.ts";
import { renderFlat } from "../../typescript/print/layout.ts";
import { printKey } from "../../typescript/print/names.ts";
import { after } from "../../typescript/print/types.ts";
import { componentPathOf } from "../../typescript/program/svelte/paths.ts";
import { commentOf } from "../../typescript/symbols/comments.ts";
import { type Field, isInPackage, readField } from "../model/field.ts";
import { propertiesOf } from "../model/types.ts";
import { type ComponentContext, isUntyped, variableBehind } from "./context.ts";
import { isGenerated } from "./render-function.ts";

/** What a component's instance exports, less Svelte's own `$set` and `$on` and the accessors of its props. */
export function* describeMembers(context: ComponentContext, propNames: ReadonlySet<string>): CompilerQuery<Member[]> {
  const { source } = context;
  const properties = yield* propertiesOf(context.describer.checker, context.type.instance);
  const isProp = ({ name, flags }: TsSymbol) =>
    source ? source.props.some((prop) => prop.name === name) : propNames.has(name) && flags & SymbolFlags.SetAccessor;
  const own = properties.filter(
    (symbol) =>
      !/^\$(?:\$|set$|on$|destroy$)/.test(symbol.name) &&
      symbol.declarations.every(({ path }) => isInPackage(context, path)) &&
      !isProp(symbol) &&
      !source?.hidden.members.includes(symbol.name),
  );
  return yield* join(context, source?.members ?? [], new Map(own.map((symbol) => [symbol.name, symbol])));
}

/** What a component's module script exports. Its declarations also export types that tools made up, so the source decides. */
export function* describeModuleExports(context: ComponentContext): CompilerQuery<Member[]> {
  const { describer, origin, source } = context;
  const written = source?.moduleExports ?? [];
  const { fileName } = origin.getSourceFile();
  if (written.length === 0 || !(isGenerated(origin) || componentPathOf(fileName))) return written;
  const module = yield* describer.checker.getSymbolOfSourceFile.gen(fileName);
  const exported = module ? yield* describer.checker.getExportsOfModule.gen(module) : [];
  const values = exported.flatMap((alias): [string, TsSymbol][] => {
    const symbol = written.some(({ name }) => name === alias.name) ? describer.symbols.resolve(alias) : undefined;
    return symbol && symbol.flags & (SymbolFlags.Variable | SymbolFlags.Function) ? [[alias.name, symbol]] : [];
  });
  return yield* join(context, written, new Map(values));
}

function* join(context: ComponentContext, written: Member[], symbols: Map<string, TsSymbol>): CompilerQuery<Member[]> {
  const writtenByName = new Map(written.map((member) => [member.name, member]));
  const members = yield* each([...new Set([...writtenByName.keys(), ...symbols.keys()])], function* (name) {
    const [symbol, fromSource] = [symbols.get(name), writtenByName.get(name)];
    const field = symbol && (yield* readField(context, symbol, variableBehind));
    if (field?.hidden) return undefined;
    if (!field || (fromSource && isUntyped(field))) return fromSource;
    const typed = yield* toMember(context, name, field);
    return fromSource ? withSource(typed, fromSource) : typed;
  });
  return members.filter((member) => member !== undefined);
}

function* toMember(context: ComponentContext, name: string, field: Field): CompilerQuery<Member> {
  const { describer } = context;
  const place = field.node && { sourceLocation: sourceLocationOf(describer, field.node) };
  const callables = yield* callablesOf(context, name, field);
  if (callables.length > 0)
    return { ...(yield* describeOverloads(describer, callables)), name, kind: "method", ...place };
  const signature = signatureOf(describer, [printKey(name), after(":", field.printed)]);
  return {
    ...field.documented,
    name,
    kind: "property",
    ...signature,
    type: renderFlat(field.printed.doc).text,
    ...place,
  };
}

function* callablesOf(
  { describer, origin }: ComponentContext,
  name: string,
  { type, node, printed }: Field,
): CompilerQuery<Callable[]> {
  const isNamedType = printed.node && (ast.isTypeReferenceNode(printed.node) || ast.isImportTypeNode(printed.node));
  const signatures = isNamedType ? [] : yield* describer.checker.getSignaturesOfType.gen(type, SignatureKind.Call);
  const callables = yield* each(signatures, function* (signature): CompilerQuery<Callable[]> {
    const declaration = signature.declaration?.resolve();
    const comments = [declaration, node].flatMap((candidate) => (candidate ? commentOf(candidate) : []));
    const base = { head: printKey(name), comment: comments.find((comment) => !isBlank(comment)) ?? emptyComment() };
    if (declaration && ast.isSignatureDeclaration(declaration) && signature.target === undefined) {
      return [{ ...base, node: declaration, scope: scopeOf(describer, declaration.parent) }];
    }
    const scope = madeFor(origin, scopeOf(describer, origin));
    const inferred = yield* inferSignature(describer, signature, origin, scope);
    return inferred ? [{ ...base, node: inferred, scope }] : [];
  });
  return callables.flat();
}

/** Declarations often lose their comments, and the source its types. */
function withSource(typed: Member, source: Member): Member {
  const { description, tags, repeatedTags, examples, exampleCaptions, sourceLocation, readonly } = source;
  const place = { sourceLocation, ...(readonly && typed.kind === "property" && { readonly }) };
  if (typed.description) return { ...typed, ...place };
  const describe = (index: number) => source.params?.[index]?.description ?? "";
  return {
    ...typed,
    ...place,
    description,
    tags: { ...tags, ...typed.tags },
    ...(repeatedTags && { repeatedTags }),
    ...(examples && { examples, exampleCaptions }),
    params: typed.params?.map((param, index) => ({ ...param, description: param.description || describe(index) })),
    returns: typed.returns && {
      ...typed.returns,
      description: source.returns?.description || typed.returns.description,
    },
  };
}
