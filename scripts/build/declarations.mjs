import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const ENTRY = "backend/library";
const RELATIVE_IMPORT = /(?<=(?:from |import\()")(\.[^"]*)\.tsx?(?=")/g;

/** Writes the library's declarations, and no others, to `dist/types/`. */
export function buildDeclarations(root) {
  const draft = fs.mkdtempSync(path.join(root, ".build-types-"));
  try {
    emit(root, draft);
    const modules = new Set([ENTRY]);
    for (const module of modules) {
      const text = fs.readFileSync(path.join(draft, `${module}.d.ts`), "utf8");
      for (const [, imported] of text.matchAll(RELATIVE_IMPORT)) modules.add(path.posix.join(module, "..", imported));
      const file = path.join(root, "dist/types", `${module}.d.ts`);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text.replace(RELATIVE_IMPORT, "$1.js"));
    }
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

function emit(root, outDir) {
  const config = path.join(outDir, "tsconfig.json");
  // `npm run check` does the checking.
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    outDir,
    rootDir: root,
  };
  const project = { extends: "../tsconfig.json", compilerOptions, include: [], files: [`../${ENTRY}.ts`] };
  fs.writeFileSync(config, JSON.stringify(project));
  execFileSync(process.execPath, [path.join(root, "node_modules/typescript/bin/tsc"), "--project", config], {
    stdio: ["ignore", 2, 2],
  });
}
