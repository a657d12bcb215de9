import { type createFileSystemLayer, createFileSystemWithLib } from "typescript/fs";
import {
  type API,
  JsxEmit,
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  type ModuleResolver,
  type Program,
  ScriptTarget,
  type Snapshot,
  type SyntheticProjectId,
} from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
import type { Resolution } from "./virtual-files.ts";

const OPTIONS = {
  target: ScriptTarget.ESNext,
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  moduleDetection: ModuleDetectionKind.Force,
  customConditions: ["svelte"],
  jsx: JsxEmit.ReactJSX,
  strict: true,
  allowJs: true,
  maxNodeModuleJsDepth: 8,
  allowImportingTsExtensions: true,
  allowArbitraryExtensions: true,
  resolveJsonModule: true,
  noEmit: true,
  types: [],
};

interface Changes {
  /** The files that are new since the last version. */
  fileSystem: ReturnType<typeof createFileSystemLayer>;
  rootFiles: string[];
  resolutions: Resolution[];
}

/**
 * A program that is made again as its files grow. Each version is a layer over the last, so only new files are sent, and
 * both the compiler and this side keep the syntax trees that they have.
 */
export class Compilation {
  readonly #api: API;
  readonly #options: typeof OPTIONS;
  #latest: { snapshot: Snapshot; program: Program; moduleResolver?: ModuleResolver } | undefined;

  constructor(api: API, jsxImportSource?: string) {
    this.#api = api;
    this.#options = { ...OPTIONS, ...(jsxImportSource && { jsxImportSource }) };
  }

  /** The program before it can no longer be used. */
  update({ fileSystem, rootFiles, resolutions: entries }: Changes): Program {
    const compilerOptions = this.#options;
    const moduleResolver = this.#api.createModuleResolver(compilerOptions, {
      moduleResolutions: { fallback: "resolve", entries },
    });
    const settings = { rootFiles, compilerOptions, options: { moduleResolver } };
    const id = this.#latest?.program.getProject().id as SyntheticProjectId | undefined;
    const snapshot = (this.#latest?.snapshot ?? libraryOf(this.#api)).update({
      fileSystem,
      // The compiler remembers each package.json that it did not find.
      fileNotifications: id && { invalidateAll: true },
      ...(id ? { reconfigurePrograms: [{ id, ...settings }], ensurePrograms: [id] } : { createPrograms: [settings] }),
    });
    const program = id ? snapshot.getProgram(id) : snapshot.operation.createdPrograms?.[0];
    if (!program) throw new Error("The compiler made no program");
    this.dispose();
    this.#latest = { snapshot, program, moduleResolver };
    return program;
  }

  dispose(): void {
    this.#latest?.snapshot.dispose();
    this.#latest?.moduleResolver?.dispose();
    this.#latest = undefined;
  }
}

/**
 * Holds the standard library, in a file system that has nothing else of the host's. Each program is a layer over it,
 * since a snapshot made from nothing would read and hash the library again.
 */
export const libraryOf = memoize((api: API) =>
  api.createSnapshot({
    fileSystem: createFileSystemWithLib([["/empty.ts", ""]]),
    createPrograms: [{ rootFiles: ["/empty.ts"], compilerOptions: OPTIONS }],
  }),
);
