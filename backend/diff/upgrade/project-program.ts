import { createFileSystemLayer } from "typescript/fs";
import type { API, Program } from "typescript/sync";
import type { ProjectConfig } from "./project-config.ts";

/** Packages that the compiler is to see in a project, though they are not on its disk. */
export interface Overlay {
  /** By absolute path. */
  files: Map<string, string>;
  /** From a place in some `node_modules` to the folder that it is to stand for. */
  links: Map<string, string>;
}

/** Opens a project's programs over the real disk. They stay open until the compiler ends. */
export function openProjectPrograms(api: API, configs: ProjectConfig[], { files, links }: Overlay): readonly Program[] {
  const symlinks = Object.fromEntries([...links].map(([link, target]) => [link, { target }]));
  const snapshot = api.createSnapshot({
    fileSystem: createFileSystemLayer([...files], { symlinks }),
    createPrograms: configs.map(({ fileNames, options }) => ({ rootFiles: fileNames, compilerOptions: options })),
  });
  return snapshot.operation.createdPrograms;
}
