import type { Node } from "typescript/ast";
import type { Signature, Type } from "typescript/sync";
import { type Framework, frameworkNamed } from "../../../../shared/components.ts";
import type { ComponentApi } from "../../../../shared/manifest/component.ts";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import type { PackageFiles } from "../../../package/package-files.ts";
import type { CompilerQuery } from "../../typescript/batch.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import type { FieldContext } from "./field.ts";

/** A component of any framework but Svelte. Finding one is cheap; only `describe` reads its props. */
export interface Recognized extends Pick<ComponentApi, "framework" | "selector"> {
  describe(context: FieldContext): CompilerQuery<Partial<ComponentApi>>;
  /** Takes the tags that `describe` reads out of its comment. */
  removeOwnTags?(doc: Documented): void;
  /** The names that markup uses and that no type has as a property. */
  templateMembers?(): TemplateMember[];
}

export interface TemplateMember {
  name: string;
  kind: "prop" | "event" | "slot";
  /** The class member behind it. */
  property?: string;
  description?: string;
}

/** A value that can be called or constructed. */
export interface Candidate {
  type: Type;
  calls: readonly Signature[];
  constructs: readonly Signature[];
  /** What its first call signature returns, or else its first construct signature. */
  result: Type;
  /** The framework that its package imports. */
  imported: Framework | undefined;
}

export type TypeReader = (reader: Reader, candidate: Candidate) => CompilerQuery<Recognized | undefined>;
export type ClassReader = (reader: Reader, declaration: Node) => Recognized | undefined;

/** The framework whose own types a file of the compiler's holds. */
export function frameworkAt(reader: Reader, path: string | undefined): Framework | undefined {
  const pkg = packageAt(reader, path);
  return pkg && frameworkNamed(pkg.release.name);
}

export function packageAt({ files }: Reader, path: string | undefined): PackageFiles | undefined {
  return path === undefined ? undefined : files.locate(path)?.pkg;
}
