import { createFileSystemWithLib } from "typescript/fs";
import {
  type API,
  JsxEmit,
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  type Program,
  ScriptTarget,
} from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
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

export function openProgram(
  api: API,
  files: Pick<VirtualFiles, "resolutions" | "scripts" | "toFileSystem">,
  rootFiles: string[],
  jsxImportSource?: string,
): OpenProgram {
  const compilerOptions = { ...OPTIONS, ...(jsxImportSource && { jsxImportSource }) };
  const entries = [
    ...new Map(files.resolutions.map((entry) => [`${entry.containingDirectory} ${entry.moduleName}`, entry])).values(),
  ];
  const moduleResolver =
    entries.length > 0
      ? api.createModuleResolver(compilerOptions, { moduleResolutions: { fallback: "resolve", entries } })
      : undefined;
  // A snapshot made from nothing would read and hash the standard library again.
  const snapshot = libraryOf(api).update({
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

/** Holds the standard library, in a file system that has nothing else of the host's. Each program is a layer over it. */
export const libraryOf = memoize((api: API) =>
  api.createSnapshot({
    fileSystem: createFileSystemWithLib([["/empty.ts", ""]]),
    createPrograms: [{ rootFiles: ["/empty.ts"], compilerOptions: OPTIONS }],
  }),
);
