import { existsSync } from "node:fs";
import path from "node:path";
import {
  type API,
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  type ParsedCommandLine,
  ScriptTarget,
} from "typescript/sync";
import { TypeshelfError } from "../../../shared/errors.ts";
import { messageOf } from "../compiler-error.ts";

/** One program of a project. */
export type ProjectConfig = Pick<ParsedCommandLine, "fileNames" | "options">;

const CONFIG_FILES = ["tsconfig.json", "jsconfig.json"];
const WITHOUT_CONFIG = {
  compilerOptions: {
    allowJs: true,
    strict: false,
    module: "preserve",
    target: "esnext",
    jsx: "preserve",
    skipLibCheck: true,
    types: ["*"],
  },
  exclude: ["**/node_modules", "dist", "build", "out", "coverage", "**/*.min.js"],
};
/** The compiler's codes for an option, or a value of one, that it does not know, and for a config with no files. */
const HARMLESS_ERRORS = new Set([5023, 5025, 6046, 18002, 18003]);

/**
 * The programs of the project in `folder`: that of its config, and those of the configs that it references.
 * @param compilerMajor That of the TypeScript that the project has installed, whose defaults its config relies on.
 */
export function readProjectConfigs(api: API, folder: string, compilerMajor: number | undefined): ProjectConfig[] {
  const first = CONFIG_FILES.map((name) => path.join(folder, name)).find((file) => existsSync(file));
  const parsed = first ? [] : [api.parseJsonConfigFileContent(WITHOUT_CONFIG, { configDirectory: folder })];
  const files = new Set(first ? [first] : []);
  for (const file of files) {
    const config = api.parseConfigFile(file);
    const error = config.errors.find(({ code }) => !HARMLESS_ERRORS.has(code));
    if (error) throw new TypeshelfError("BAD_REQUEST", `${path.relative(folder, file)}: ${messageOf(error)}`);
    parsed.push(config);
    for (const reference of config.projectReferences ?? []) {
      files.add(reference.path.endsWith(".json") ? reference.path : path.join(reference.path, "tsconfig.json"));
    }
  }
  return parsed
    .filter(({ fileNames }) => fileNames.length > 0)
    .map(({ fileNames, options }) => ({ fileNames, options: adapt(options, compilerMajor) }));
}

/** Says in today's options what an older compiler would have understood, and has JavaScript checked too. */
function adapt(
  { baseUrl, ...options }: ProjectConfig["options"] & { baseUrl?: string },
  compilerMajor: number | undefined,
): ProjectConfig["options"] {
  const isOld = compilerMajor !== undefined && compilerMajor < 6;
  const impliesNode10 =
    isOld && options.moduleResolution === undefined && (options.module ?? ModuleKind.CommonJS) === ModuleKind.CommonJS;
  const paths = Object.entries({ "*": ["*"], ...options.paths }).map(([pattern, targets]) => [
    pattern,
    targets.map((target) => path.resolve(baseUrl ?? "", target)),
  ]);
  return {
    ...(isOld && { strict: false, types: ["*"] }),
    jsx: JsxEmit.Preserve,
    ...options,
    ...(baseUrl && { paths: Object.fromEntries(paths) }),
    ...((impliesNode10 || options.moduleResolution === ModuleResolutionKind.Node10) && {
      moduleResolution: ModuleResolutionKind.Bundler,
      resolvePackageJsonExports: false,
    }),
    ...(options.target !== undefined && options.target < ScriptTarget.ES2015 && { target: ScriptTarget.ES2015 }),
    checkJs: options.allowJs ?? options.checkJs,
    noCheck: false,
    noEmit: true,
  };
}
