import type * as ESTree from "estree";
import type { AST } from "svelte/compiler";
import type { SourceLocation } from "../../../shared/manifest/parts.ts";
import { dedent } from "../../../shared/text.ts";
import { CodeComments } from "./comments.ts";
import { type ParseResult, parseComponent } from "./parse.ts";
import { boundNames, descendants, keyName, type Node, ofType, type Span } from "./syntax.ts";

/** A name declared at the top of a script. */
export interface Binding {
  name: string;
  kind: "let" | "const" | "function" | "class" | "enum" | "type";
  script: "instance" | "module";
  id: ESTree.Identifier;
  /** The declarator of a variable; otherwise the declaration. */
  node: Node;
  /** A variable's initial value, or the function itself. */
  value?: Node;
  /** The places that its comment may stand before, nearest first. */
  anchors: Span[];
}

export interface ScriptExport {
  name: string;
  script: Binding["script"];
  /** Missing for what is imported and exported again, and for a snippet. */
  binding?: Binding;
  anchors: Span[];
}

/** A parsed `.svelte` file, with the look-ups that its readers share. */
export class ComponentFile {
  readonly path: string;
  readonly text: string;
  readonly parsed: ParseResult;
  readonly comments: CodeComments;
  /** Every node of the scripts and the markup. */
  readonly nodes: Node[];
  readonly elements: AST.ElementLike[];
  readonly bindings = new Map<string, Binding>();
  readonly exports: ScriptExport[] = [];
  /** By local name. */
  readonly imports = new Map<string, { from: string; imported: string; node: Node; statement: Node }>();
  readonly #package: string | undefined;
  readonly #lineStarts: number[];

  constructor(path: string, text: string, pkg?: string) {
    this.#package = pkg;
    this.path = path;
    this.text = text;
    this.parsed = parseComponent(text);
    const { module, instance, fragment, comments } = this.parsed.root;
    this.comments = new CodeComments(text, comments);
    this.nodes = descendants([module?.content, instance?.content, fragment]);
    this.elements = this.nodes.filter((node) => "attributes" in node && "fragment" in node);
    this.#lineStarts = [0, ...[...text.matchAll(/\n/g)].map((match) => match.index + 1)];
    this.#readScript(module?.content.body ?? [], "module");
    this.#readScript(instance?.content.body ?? [], "instance");
  }

  get blocks(): ParseResult["blocks"] {
    return this.parsed.blocks;
  }

  get instanceStatements(): Node[] {
    return this.parsed.root.instance?.content.body ?? [];
  }

  code(span: Span): string {
    return codeAt(this.text, span);
  }

  locate({ start }: Pick<Span, "start">): SourceLocation {
    let low = 0;
    let high = this.#lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.#lineStarts[middle] ?? 0) <= start) low = middle;
      else high = middle;
    }
    return { file: this.path, line: low + 1, ...(this.#package && { package: this.#package }) };
  }

  /** What the file calls one of Svelte's own functions. */
  namesOf(svelteExport: string): string[] {
    return [...this.imports].flatMap(([local, { from, imported }]) => {
      if (from !== "svelte") return [];
      return imported === "*" ? [`${local}.${svelteExport}`] : imported === svelteExport ? [local] : [];
    });
  }

  #readScript(statements: Node[], script: Binding["script"]): void {
    for (const statement of statements) {
      if (statement.type === "ImportDeclaration") this.#readImport(statement);
      const isExport = statement.type === "ExportNamedDeclaration";
      for (const binding of bindingsOf(isExport ? statement.declaration : statement, statement, script)) {
        this.bindings.set(binding.name, binding);
        if (isExport) this.exports.push({ name: binding.name, script, binding, anchors: binding.anchors });
      }
    }
    for (const statement of ofType(statements, "ExportNamedDeclaration")) {
      for (const specifier of statement.specifiers) {
        const binding = statement.source ? undefined : this.bindings.get(keyName(specifier.local) ?? "");
        const anchors = [specifier, statement, ...(binding?.anchors ?? [])];
        this.exports.push({ name: keyName(specifier.exported) ?? "", script, binding, anchors });
      }
    }
  }

  #readImport(statement: ESTree.ImportDeclaration): void {
    for (const node of statement.specifiers) {
      const whole = node.type === "ImportDefaultSpecifier" ? "default" : "*";
      const imported = node.type === "ImportSpecifier" ? (keyName(node.imported) ?? "") : whole;
      this.imports.set(node.local.name, { from: String(statement.source.value), imported, node, statement });
    }
  }
}

/** The code in a span, with its later lines moved left as far as they go. */
export function codeAt(text: string, { start, end }: Span): string {
  const [first = "", ...rest] = text.slice(start, end).split("\n");
  return [first, ...dedent(rest)].join("\n");
}

const DECLARATION_KINDS = {
  FunctionDeclaration: "function",
  ClassDeclaration: "class",
  TSEnumDeclaration: "enum",
  TSInterfaceDeclaration: "type",
  TSTypeAliasDeclaration: "type",
} as const;

function bindingsOf(node: Node | null | undefined, statement: Node, script: Binding["script"]): Binding[] {
  switch (node?.type) {
    case "VariableDeclaration":
      return node.declarations.flatMap((declarator, index) =>
        boundNames(declarator.id).map((id) => ({
          name: id.name,
          kind: node.kind === "const" ? "const" : "let",
          script,
          id,
          node: declarator,
          value: declarator.init ?? undefined,
          anchors: index === 0 ? [id, statement] : [id],
        })),
      );
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration": {
      const kind = DECLARATION_KINDS[node.type];
      return [{ name: node.id.name, kind, script, id: node.id, node, value: node, anchors: [statement] }];
    }
    default:
      return [];
  }
}
