import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { isStringLiteralLikeNode, type Node } from "typescript/ast";
import type { Program } from "typescript/sync";
import type { Diagnostic } from "../../../../shared/manifest/parts.ts";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { releaseKey } from "../../../package/package-files.ts";
import { type Need, needKey } from "../../workspace.ts";
import { lineOf } from "./locations.ts";
import type { LoadedFile, VirtualFiles } from "./virtual-files.ts";

/** Turns the imports that the compiler could not resolve into needs, or into diagnostics once they are answered. */
export class MissingImports {
  readonly #needs = new Map<string, Need>();
  readonly #unknown = new Set<string>();
  readonly #files: VirtualFiles;
  readonly #report: (diagnostic: Diagnostic) => void;

  constructor(files: VirtualFiles, report: (diagnostic: Diagnostic) => void) {
    this.#files = files;
    this.#report = report;
  }

  get needs(): Need[] {
    return [...this.#needs.values()];
  }

  /**
   * Says that the API needs the declarations behind an import.
   * @param at The specifier's own node, or else the node that implies the import.
   * @param loss What the docs lack without them, as the start of a sentence.
   */
  require(at: Node, loss: string, specifier = isStringLiteralLikeNode(at) ? at.text : ""): void {
    const place = this.#files.locateNode(at);
    if (!place) return;
    const found = isRelative(specifier) ? undefined : this.#files.findImport(place.pkg, specifier);
    if (found?.status === "unasked") {
      this.#add({ want: "files", from: releaseKey(place.pkg.release), specifier: found.specifier });
      return;
    }
    const reason = !found
      ? whyUnread(place, specifier)
      : found.status === "missing"
        ? found.reason
        : "It declares no module that the compiler can read.";
    const message = `${loss}: "${specifier}" could not be loaded. ${reason}`;
    this.#report({ code: "unresolved-import", message, file: place.file, line: lineOf(at) });
  }

  /** Says that the API depends on a name that nothing declares or imports. Each name is reported once. */
  reportUnknown(name: Node): void {
    const place = this.#files.loaded.get(name.getSourceFile().fileName);
    const text = name.getText();
    // A component's tags can declare names that the code generated from it lacks.
    if (!place || place.originalLine || this.#unknown.has(text)) return;
    this.#unknown.add(text);
    const message = `${text} is neither declared nor imported, so the types that depend on it are unknown.`;
    this.#report({ code: "unknown-name", message, file: place.file, line: lineOf(name) });
  }

  /** Asks which release each import of these files leads to, to link to it. */
  requireVersions(program: Program, loaded: Iterable<LoadedFile>): void {
    for (const { pkg, path, specifiers } of loaded) {
      const isUnknown = (specifier: string) => {
        const found =
          isBuiltin(specifier) || specifier.startsWith("node:") ? undefined : this.#files.findImport(pkg, specifier);
        return found?.status === "unasked" && !found.versionAsked ? found.specifier : undefined;
      };
      if (!specifiers.some(isUnknown)) continue;
      const from = releaseKey(pkg.release);
      for (const written of importsOf(program, path)) {
        const specifier = isRelative(written) ? undefined : isUnknown(written);
        if (specifier && !this.#needs.has(needKey({ want: "files", from, specifier }))) {
          this.#add({ want: "version", from, specifier });
        }
      }
    }
  }

  adopt(other: MissingImports): void {
    for (const need of other.needs) this.#add(need);
  }

  #add(need: Need): void {
    this.#needs.set(needKey(need), need);
  }
}

function whyUnread({ pkg, file }: Pick<LoadedFile, "pkg" | "file">, specifier: string): string {
  const path = posix.join(posix.dirname(file), specifier);
  if (!pkg.files.index.has(path)) return "The package has no such file.";
  return path.endsWith(".vue")
    ? "A Vue component is read from its declarations, and the package ships none for this one."
    : "The package ships no declarations for it.";
}

/** What a file imports, according to the parser. */
export function importsOf(program: Program, path: string): string[] {
  const imports = program.getSourceFile(path)?.imports ?? [];
  return [...new Set(imports.filter(isStringLiteralLikeNode).map((literal) => literal.text))];
}
