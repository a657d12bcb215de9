import { createFileSystemWithLib } from "typescript/fs";
import {
  type API,
  JsxEmit,
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  type Program,
  ScriptTarget,
  type Snapshot,
} from "typescript/sync";
import type { VirtualFiles } from "./virtual-files.ts";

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

/** A program, with all that the compiler holds for it. */
export interface OpenProgram {
  program: Program;
  dispose(): void;
}

/** The compiler keeps a file parsed for as long as some snapshot holds it. */
interface Kept {
  /** Holds the standard library, in a file system that has nothing else of the host's. Each job is a layer over it. */
  library: Snapshot;
  /** The program of a job that has gone to fetch its needs, and will come back for the same files. */
  waiting?: OpenProgram;
}

const keptByApi = new WeakMap<API, Kept>();

export function openProgram(api: API, files: VirtualFiles, rootFiles: string[], jsxImportSource?: string): OpenProgram {
  const compilerOptions = { ...OPTIONS, ...(jsxImportSource && { jsxImportSource }) };
  const entries = [
    ...new Map(files.resolutions.map((entry) => [`${entry.containingDirectory} ${entry.moduleName}`, entry])).values(),
  ];
  const moduleResolver =
    entries.length > 0
      ? api.createModuleResolver(compilerOptions, { moduleResolutions: { fallback: "resolve", entries } })
      : undefined;
  // A snapshot made from nothing would read and hash the standard library again.
  const snapshot = keptBy(api).library.update({
    fileSystem: files.toFileSystem(),
    createPrograms: [{ rootFiles: [...rootFiles, ...files.scripts], compilerOptions, options: { moduleResolver } }],
  });
  return {
    program: snapshot.operation.createdPrograms[0],
    dispose() {
      snapshot.dispose();
      moduleResolver?.dispose();
    },
  };
}

/** Frees a job's program, or keeps it until the next one closes. The standard library stays parsed. */
export function closeProgram(api: API, open: OpenProgram, comesBack: boolean): void {
  const kept = keptBy(api);
  kept.waiting?.dispose();
  kept.waiting = comesBack ? open : undefined;
  if (!comesBack) open.dispose();
}

function keptBy(api: API): Kept {
  const kept = keptByApi.get(api) ?? {
    library: api.createSnapshot({
      fileSystem: createFileSystemWithLib([["/empty.ts", ""]]),
      createPrograms: [{ rootFiles: ["/empty.ts"], compilerOptions: OPTIONS }],
    }),
  };
  keptByApi.set(api, kept);
  return kept;
}
