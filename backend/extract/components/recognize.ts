import { all, SignatureKind, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { append } from "../../../shared/collections.ts";
import { frameworkNamed } from "../../../shared/components.ts";
import { memoize } from "../../../shared/memoize.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { type CompilerQuery, each } from "../typescript/batch.ts";
import type { Reader } from "../typescript/program/reader.ts";
import { declaredName, type Facet, valueIn } from "../typescript/symbols/facets.ts";
import type { Exported } from "../typescript/symbols/list-exports.ts";
import { unionMembers } from "../typescript/type-members.ts";
import { readAngularComponent } from "./angular/reader.ts";
import { readCustomElement } from "./custom-element/reader.ts";
import type { ClassReader, Recognized, TemplateMember, TypeReader } from "./model/framework.ts";
import { readJsxComponent } from "./react/reader.ts";
import { readVueComponent } from "./vue/reader.ts";

/** The frameworks, but for Svelte. The first reader that knows a symbol describes it. */
const CLASS_READERS: ClassReader[] = [readAngularComponent, readCustomElement];
const TYPE_READERS: TypeReader[] = [readVueComponent, readJsxComponent];

/** Markup takes a name in lower case for an element's. `unstable_Name` is meant to be renamed. */
const COMPONENT_NAME = /^(?:[a-z]*_+)?\p{Lu}|^_*default/u;

/** A value that was looked at, with its type where that had to be asked for. */
export interface Examined {
  component?: Recognized;
  type?: Type;
}

const examinedIn = memoize((_: Reader["program"]) => new Map<TsSymbol, Examined>());

/** The declarations that make a name a value. */
export function valueFacet({ facets }: Exported): Facet | undefined {
  return facets.find(({ kind }) => kind === "class" || kind === "function" || kind === "constant");
}

/** Finds out which of these symbols are components. The number of round trips does not grow with theirs. */
export function examine(reader: Reader, exports: readonly Exported[]): (Examined | undefined)[] {
  const examined = examinedIn(reader.program);
  const usesTypes = frameworkImports(reader).size > 0;
  const byWrittenType = new Map<unknown, Exported[]>();
  for (const exported of exports) {
    const facet = valueFacet(exported);
    if (!facet || examined.has(exported.symbol)) continue;
    const component = classComponent(reader, exported);
    if (component) examined.set(exported.symbol, { component });
    else if (usesTypes && hasComponentName(exported, facet)) {
      const key = writtenTypeKey(facet) ?? exported.symbol;
      append(byWrittenType, key, exported);
    }
  }
  if (byWrittenType.size > 0) {
    reader.api.batch(
      each([...byWrittenType.values()], function* (alike) {
        const found = alike[0] ? yield* examineType(reader, alike[0]) : {};
        for (const { symbol } of alike) examined.set(symbol, found);
      }),
    );
  }
  return exports.map((exported) => valueFacet(exported) && examined.get(exported.symbol));
}

/** The names by which markup knows an Angular component or a custom element, and its members. It asks for no type. */
export function templateNames(
  reader: Reader,
  exported: Exported,
): { names: string[]; members: TemplateMember[] } | undefined {
  const component = classComponent(reader, exported);
  if (!component?.selector) return undefined;
  return {
    names: component.selector.split(",").map((name) => name.trim()),
    members: component.templateMembers?.() ?? [],
  };
}

/** For each package, the files through which it imports a framework, by specifier. A framework itself may import none. */
export function frameworkImports({ program, files }: Reader): ReadonlyMap<PackageFiles, ReadonlyMap<string, string>> {
  return findFrameworkImports(program, files);
}

const findFrameworkImports = memoize((_: Reader["program"], files: Reader["files"]) => {
  const imports = new Map<PackageFiles, Map<string, string>>();
  for (const { pkg, path, specifiers } of files.loaded.values()) {
    const named = specifiers.filter(frameworkNamed);
    if (named.length === 0 && !frameworkNamed(pkg.release.name)) continue;
    const paths = imports.get(pkg) ?? new Map<string, string>();
    for (const specifier of named) paths.set(specifier, paths.get(specifier) ?? path);
    imports.set(pkg, paths);
  }
  return imports;
});

/** A class may also be declared as a constant with an interface of the same name. */
function classComponent(reader: Reader, { facets }: Exported): Recognized | undefined {
  const has = (wanted: Facet["kind"]) => facets.find(({ kind }) => kind === wanted);
  const [node] = (has("class") ?? (has("constant") && has("interface")))?.nodes ?? [];
  return node && CLASS_READERS.map((read) => read(reader, node)).find(Boolean);
}

export function hasComponentName({ names }: Exported, { nodes: [node] }: Facet): boolean {
  const name = names.at(-1) ?? "";
  return COMPONENT_NAME.test(name === "default" ? (declaredName(node) ?? name) : name);
}

/** An icon set declares thousands of constants with one type, which is asked about once. */
function writtenTypeKey({ nodes: [node, merged] }: Facet): string | undefined {
  const { type } = valueIn(node);
  const file = node.getSourceFile();
  const isTopLevel = node.parent?.parent?.parent === file;
  return type && isTopLevel && !merged && file.isDeclarationFile
    ? `${file.fileName} ${file.text.slice(type.pos, type.end)}`
    : undefined;
}

function* examineType(reader: Reader, { symbol }: Exported): CompilerQuery<Examined> {
  const { checker } = reader;
  const whole = yield* checker.getTypeOfSymbol.gen(symbol);
  const home = reader.files.locateSymbol(symbol)?.pkg;
  const [specifier] = (home && frameworkImports(reader).get(home)?.keys()) ?? [];
  const imported = specifier === undefined ? undefined : frameworkNamed(specifier);
  for (const type of yield* unionMembers(whole)) {
    if (!type.isObjectType() && !type.isIntersectionType()) continue;
    const [calls, constructs] = yield* all(
      checker.getSignaturesOfType.gen(type, SignatureKind.Call),
      checker.getSignaturesOfType.gen(type, SignatureKind.Construct),
    );
    const first = calls[0] ?? constructs[0];
    const result = first && (yield* first.getReturnType.gen());
    const candidate = result && { type, calls, constructs, result, imported };
    const found = candidate ? yield* each(TYPE_READERS, (read) => read(reader, candidate)) : [];
    const component = found.find(Boolean);
    if (component) return { component, type };
  }
  return { type: whole };
}
