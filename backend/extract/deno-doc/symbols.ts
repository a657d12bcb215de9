import { formatIdentifier, type PackageVersion } from "../../../shared/identifier.ts";
import type { SourceLocation } from "../../../shared/manifest/parts.ts";
import type { Exports, FunctionDoc, NamespaceDoc, ShapeDoc, ValueDoc } from "../../../shared/manifest/symbols.ts";
import { emptyExports } from "../../../shared/symbols.ts";
import { describeTypeParams, overlayComment, toDocumented } from "../comments/documented.ts";
import { type DocComment, emptyComment, isBlank } from "../comments/parse.ts";
import { joinParagraphs } from "../comments/text.ts";
import type { InheritedMembers } from "../common/inherited-budget.ts";
import { joinOverloads } from "../common/overloads.ts";
import { declarationStart } from "../common/signature-names.ts";
import { publicOverloads, typeParamsOf, withGenerics } from "./callables.ts";
import { commentOf } from "./comments.ts";
import { afterAngles } from "./extents.ts";
import { readHeritage } from "./headers.ts";
import { taggedType, typeOfValue } from "./inferred.ts";
import { aliasedType, MemberGatherer } from "./inheritance.ts";
import { type CodePosition, concat, type Linked, link, written } from "./linked.ts";
import { type MemberSource, toMembers } from "./members.ts";
import { isOfClassItself, objectMembers } from "./own-members.ts";
import type { Planned } from "./plan.ts";
import { type Definition, type NameResolver, scopesOf } from "./resolver.ts";
import type { Declaration, LexicalScope, Typedef } from "./scopes.ts";
import { annotationOf, enumMembers, functionOf, namedTypeOf, readTypedef } from "./values.ts";

/** What documenting a symbol needs of the extraction around it. */
export interface DocContext {
  release: PackageVersion;
  resolver: NameResolver;
  urlOf: CodePosition["urlOf"];
  inherited: InheritedMembers;
  /** The names of the symbols in which some type could not be worked out. */
  untyped: Set<string>;
  /** The base types whose members are missing. */
  unreadBases: Set<string>;
}

type Declarations = [Declaration, ...Declaration[]];

/** Documents planned names. A merged name goes into each list that it belongs to. */
export function documentAll(planned: Planned[], docContext: DocContext): Exports {
  const exports = emptyExports();
  for (const each of planned) new SymbolWriter(each, docContext).addTo(exports);
  for (const list of Object.values(exports)) list.sort((a, b) => a.name.localeCompare(b.name, "en"));
  return exports;
}

function linkTo({ address, url }: Planned): Linked {
  const text = address.names.join(".");
  return { text, links: [{ start: 0, end: text.length, url }] };
}

class SymbolWriter {
  readonly #planned: Planned;
  readonly #docContext: DocContext;
  readonly #name: string;

  constructor(planned: Planned, docContext: DocContext) {
    this.#planned = planned;
    this.#docContext = docContext;
    this.#name = planned.address.names.at(-1) ?? "";
  }

  addTo(exports: Exports): void {
    const { definitions } = this.#planned;
    const declarations = definitions.filter((definition) => definition.kind === "declaration");
    const add = <T>(list: T[], [first, ...rest]: Declaration[], write: (all: Declarations) => T | undefined) => {
      const doc = first && write([first, ...rest]);
      if (doc) list.push(doc);
    };
    const ofKind = (kind: string) => declarations.filter((each) => each.node.kind === kind && !functionOf(each));
    const [classes, interfaces] = [ofKind("class"), ofKind("interface")];
    add(exports.functions, declarations.filter(functionOf), (all) => this.#function(all));
    add(exports.classes, classes, (all) => this.#shape(all, interfaces));
    add(exports.interfaces, interfaces, (all) => this.#shape(all, classes));
    add(exports.types, ofKind("typeAlias"), ([first]) => this.#alias(first));
    add(exports.constants, ofKind("variable"), ([first]) => this.#constant(first));
    add(exports.enums, ofKind("enum"), (all) => this.#enum(all));
    for (const typedef of definitions.filter((definition) => definition.kind === "typedef"))
      exports.types.push(this.#typedef(typedef));
    const [scope] = definitions.flatMap(scopesOf);
    if (scope) exports.namespaces.push(this.#namespace(scope));
  }

  #function(all: Declarations): FunctionDoc | undefined {
    const sources = all.flatMap((declaration) => {
      const call = functionOf(declaration);
      if (!call) return [];
      const head = this.#head(`${call.async ? "async " : ""}function${call.generator ? "*" : ""}`, declaration);
      const comment = all.length === 1 ? this.#comment(all) : commentOf(declaration);
      return {
        head,
        call,
        comment,
        isContextual: namedTypeOf(declaration) !== undefined,
        position: this.#position(declaration.scope),
      };
    });
    const overloads = publicOverloads(sources);
    const [first] = overloads;
    if (!first) return undefined;
    const main = joinOverloads(first, overloads);
    return { ...this.#identity(all[0]), examples: [], ...main, ...this.#annotatedSignature(all[0]) };
  }

  /** In `const handle: Handler = (request) => …`, the type's name says more than the literal does. */
  #annotatedSignature(declaration: Declaration) {
    const type = namedTypeOf(declaration);
    if (!type) return undefined;
    const { text, links } = concat(
      `${this.#head("const", declaration)}: `,
      written(type, this.#position(declaration.scope)),
    );
    return { signature: text, links };
  }

  #shape(all: Declarations, merged: Declaration[]): ShapeDoc {
    const [first] = all;
    const { code } = first.scope.file;
    const { generics } = readHeritage(code, first.afterName);
    const position = withGenerics(this.#position(first.scope), generics);
    const keyword = `${code.at(first.start) === "abstract" ? "abstract " : ""}${first.node.kind}`;
    const heritage = all.map((each) => this.#heritage(each, position)).find(({ text }) => text !== "");
    const signature = concat(this.#head(keyword, first), written(generics, position), heritage && " ", heritage);
    const gatherer = new MemberGatherer(this.#docContext.resolver, position);
    const sources = gatherer.ofDeclarations([...all, ...merged]);
    const members = this.#members(
      sources.filter((source) => first.node.kind === "class" || !isOfClassItself(source)),
      gatherer,
    );
    return { ...this.#base(all, signature), ...this.#typeParams(all, position), members: [], ...members };
  }

  #heritage({ scope, afterName }: Declaration, position: CodePosition): Linked {
    const { generics, body } = readHeritage(scope.file.code, afterName);
    return written({ from: generics.to, to: body }, { ...position, scope });
  }

  #alias(declaration: Declaration): ValueDoc {
    const { scope, afterName } = declaration;
    const generics = { from: afterName, to: afterAngles(scope.file.code, afterName) };
    const position = withGenerics(this.#position(scope), generics);
    const type = aliasedType(declaration);
    const rest = written({ from: generics.from, to: type.to }, position);
    const signature = concat(this.#head("type", declaration), generics.to === generics.from && " ", rest);
    const gatherer = new MemberGatherer(this.#docContext.resolver, position);
    const members = this.#valueMembers(gatherer.ofType(type, position), gatherer);
    return { ...this.#base([declaration], signature), ...this.#typeParams([declaration], position), ...members };
  }

  #constant(declaration: Declaration): ValueDoc {
    const { node, scope } = declaration;
    const { code, isJavaScript } = scope.file;
    const position = this.#position(scope);
    const { type, value } = annotationOf(declaration);
    const gatherer = new MemberGatherer(this.#docContext.resolver, position);
    const literal = !type && value && code.at(value.from) === "{" ? value : undefined;
    const sources = type ? gatherer.ofType(type, position) : literal ? objectMembers(literal, position) : [];
    // A constant has the members of its type as its own.
    const own = sources.map((source) => (source.origin?.isDirect ? { ...source, origin: undefined } : source));
    const members = this.#valueMembers(own, gatherer);

    const variable = node.kind === "variable" ? node.variableDef : undefined;
    const implied = (isJavaScript && taggedType(commentOf(declaration))) || typeOfValue(code, value, variable?.tsType);
    const shown = type ? written(type, position) : link(implied ?? "", position);
    if (shown.text === "") position.noteUntyped();
    const keyword = declaration.value === undefined ? variable?.kind : "const";
    const signature = concat(this.#head(keyword ?? "const", declaration), shown.text && ": ", shown);
    return { ...this.#base([declaration], signature), ...members };
  }

  #enum(all: Declarations): ShapeDoc {
    const [{ scope, start }] = all;
    const keyword = scope.file.code.at(start) === "const" ? "const enum" : "enum";
    return { ...this.#base(all, concat(this.#head(keyword, all[0]))), members: all.flatMap(enumMembers) };
  }

  #typedef(typedef: Typedef): ValueDoc {
    const position = this.#position(typedef.scope);
    const { type, members } = readTypedef(typedef, position);
    const names = typedef.comment.typeParams.map(({ name }) => name).join(", ");
    const signature = concat(`type ${typedef.name}${names && `<${names}>`} = `, link(type, position));
    return { ...this.#base([typedef], signature), members };
  }

  #namespace(scope: LexicalScope): NamespaceDoc {
    const { definitions, children, entry, repeats, url } = this.#planned;
    const containers = definitions.filter((definition) => scopesOf(definition).length > 0);
    const declared = containers.find((definition) => definition.kind === "declaration");
    const { text: signature, links } = concat(
      this.#head(repeats ? "import" : "namespace", declared),
      repeats && concat(" = ", linkTo(repeats)),
    );
    return {
      ...(declared ? this.#identity(declared) : { name: this.#name, url, sourceLocation: this.#location(scope, 1) }),
      signature,
      links,
      examples: [],
      ...toDocumented(this.#comment(containers)),
      ...(entry ? { entry } : children && { exports: documentAll(children, this.#docContext) }),
    };
  }

  #base(all: [Declaration | Typedef, ...Definition[]], { text: signature, links }: Linked) {
    return { ...this.#identity(all[0]), signature, links, examples: [], ...toDocumented(this.#comment(all)) };
  }

  #identity(declared: Declaration | Typedef) {
    const line = declared.kind === "typedef" ? declared.line : declared.scope.file.code.lineOf(declared.start);
    return {
      name: this.#name,
      ...(declared.name !== "" && declared.name !== this.#name && { displayName: declared.name }),
      sourceLocation: this.#location(declared.scope, line),
      url: this.#planned.url,
    };
  }

  #head(keywords: string, declaration: Declaration | undefined): string {
    return declarationStart(keywords, this.#name, declaration?.name);
  }

  /** Each declaration of a merged name may add to its description, and the clause that exports it overrides them. */
  #comment(definitions: Definition[]): DocComment {
    const comments = definitions.map(commentOf).filter((comment) => !isBlank(comment));
    const description = joinParagraphs([...new Set(comments.map((comment) => comment.description))]);
    return overlayComment(this.#planned.comment, { ...(comments[0] ?? emptyComment()), description });
  }

  #typeParams(all: Declarations, position: CodePosition) {
    const [{ scope, afterName }] = all;
    const typeParams = typeParamsOf({ from: afterName, to: afterAngles(scope.file.code, afterName) }, position);
    return typeParams.length > 0 && { typeParams: describeTypeParams(this.#comment(all), typeParams) };
  }

  /** Most aliases and constants are no objects, and then nothing is missing from them. */
  #valueMembers(sources: MemberSource[], gatherer: MemberGatherer) {
    return sources.length > 0 && this.#members(sources, gatherer);
  }

  #members(sources: MemberSource[], gatherer: MemberGatherer): Pick<ValueDoc, "members" | "platformBases"> {
    const { inherited } = this.#docContext;
    const admitted = inherited.admit(
      this.#name,
      sources.filter(({ origin }) => origin),
    );
    const members = toMembers([...sources.filter(({ origin }) => !origin), ...admitted], ({ scope }, index) =>
      this.#location(scope, scope.file.code.lineOf(index)),
    );
    for (const member of members) if (member.inheritedFrom) inherited.add(member);
    const platformBases = gatherer.platformBases.map(({ text, links }) => ({ name: text, url: links[0]?.url }));
    for (const base of gatherer.unreadBases) this.#docContext.unreadBases.add(base);
    return { ...(members.length > 0 && { members }), ...(platformBases.length > 0 && { platformBases }) };
  }

  #location({ file }: LexicalScope, line: number): SourceLocation {
    const home = formatIdentifier(file.pkg.release);
    return { file: file.path, line, ...(home !== formatIdentifier(this.#docContext.release) && { package: home }) };
  }

  #position(scope: LexicalScope): CodePosition {
    const noteUntyped = () => this.#docContext.untyped.add(this.#planned.address.names.join("."));
    return { scope, bound: new Map(), urlOf: this.#docContext.urlOf, noteUntyped };
  }
}
