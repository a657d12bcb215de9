import { Argument, Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { TypeshelfError } from "../../shared/errors.ts";
import { ownVersion } from "../paths.ts";
import { EXIT, EXIT_OF_CODE, isSystemError, warn } from "../terminal.ts";

const TARGET = "a package (zod@4, jsr:@std/path, val:user/name), a folder or a .tgz";
const EPILOGUE = `
Options also come from typeshelf.config.{ts,js,json}; flags win.

Exit codes: 0 done, 1 a check failed, 2 bad input, 3 not found,
4 an upstream failed or time ran out, 5 a fault in Typeshelf.`;

const program = new Command("typeshelf")
  .description("API reference for any npm package, JSR package, val or local folder, made from its types.")
  .version(ownVersion())
  .addHelpText("after", EPILOGUE)
  .showHelpAfterError("Add --help to see what it takes.")
  .exitOverride();

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(value);
}

/** A command that reads a project. */
function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("-c, --config <file>", "the config file to use")
    .option("--include <glob>", "read only these code files (repeatable)", collect)
    .option("--exclude <glob>", "leave out these files (repeatable)", collect);
}

/** A command that runs once, and may need the registry. */
function fetching(name: string, description: string): Command {
  return command(name, description)
    .option("--refresh", "fetch and build anew what the cache holds")
    .option("--allow-incomplete", "go on when an outage leaves something out, and do not exit with 4");
}

function withLook(target: Command): Command {
  return target
    .option("--title <text>", "the site's title")
    .option("--logo <file>", "the site's logo")
    .option("--repository <url>", "the repository, for links to the source");
}

/** Each command's code is loaded only when it runs, which keeps `--help` quick. */
function run<A extends unknown[]>(load: () => Promise<(...args: A) => Promise<number>>) {
  return async (...args: A) => {
    process.exitCode = await (await load())(...args);
  };
}

withLook(command("serve", "run the service; with a folder, preview its docs as you edit"))
  .argument("[dir]", "a project's folder")
  .option("-p, --port <number>", "the port (default: 8787)", wholeNumber)
  .option("--host <address>", "the address to listen on (default: 127.0.0.1)")
  .option("--history <count>", "how many edits of each symbol to keep (default: 15)", wholeNumber)
  .action(run(async () => (await import("./commands/serve.ts")).serve));

fetching("json", "print the manifest of one entry point")
  .argument("<target>", TARGET)
  .option("-e, --entry <path>", "the entry point, such as ./cors")
  .option("-s, --symbol <name>", "only this symbol, in full depth")
  .addOption(new Option("--engine <name>", "what reads the types").choices(["typescript", "deno-doc"]))
  .option("--repository <url>", "the repository, for links to the source")
  .option("--notes-prefix <text>", "what starts a note in a comment (default: p23.)")
  .action(run(async () => (await import("./commands/json.ts")).json));

fetching("show", "read docs in the terminal")
  .argument("<target>", TARGET)
  .argument("[symbol]", "an exported name, such as parse or z.string")
  .option("-e, --entry <path>", "the entry point, such as ./cors")
  .action(run(async () => (await import("./commands/show.ts")).show));

withLook(fetching("build", "write a static site, or linked Markdown files"))
  .argument("[target]", TARGET, ".")
  .option("-o, --out <dir>", "the folder to write to (default: docs-site)")
  .addOption(new Option("-f, --format <format>", "what to write (default: html)").choices(["html", "markdown"]))
  .option("--url <url>", "the site's public address, which link previews need")
  .option("--service-url <url>", "a Typeshelf service for links to other packages")
  .addOption(new Option("--cards <which>", "the pages that get a social card").choices(["all", "entries", "none"]))
  .action(run(async () => (await import("./commands/build.ts")).build));

fetching("check", "find broken links and gaps in a project's docs; exits with 1 on an error")
  .argument("[dir]", "a project's folder", ".")
  .option("--min-coverage <percent>", "fail when fewer of the exports have a comment", wholeNumber)
  .option("--examples", "also type-check the @example blocks")
  .option("--rule <name=level>", "set a rule, such as undocumented, to error, warning or off", collect)
  .option("--json", "print the problems as JSON")
  .action(run(async () => (await import("./commands/check.ts")).check));

fetching("diff", "compare two APIs; exits with 1 when the version bump is too small")
  // TypeDoc's entry points and exclusions shape a site, not what users can import.
  .setOptionValue("typedoc", false)
  .argument("<old>", TARGET)
  .argument("<new>", "the same for the newer one")
  .option("--json", "print the changes as JSON")
  .option("--symbols <names>", "only the changes that reach these exports, such as parse,z.string")
  .option("--callers-only", "exit with 1 only for a break that hits ordinary callers")
  .action(run(async () => (await import("./commands/diff.ts")).diff));

program
  .command("upgrade")
  .description("type-check this project against another release of a package; exits with 1 when something breaks")
  .argument("<package>", "an npm package that the project uses, with the version to go to (default: latest)")
  .option("--json", "print the report as JSON")
  .option("--refresh", "fetch and build anew what the cache holds")
  .action(run(async () => (await import("./commands/upgrade.ts")).upgrade));

command("mcp", "serve the docs to a coding agent, over standard input and output")
  .argument("[dir]", "a project's folder, to offer beside published packages")
  .action(run(async () => (await import("./commands/mcp.ts")).mcp));

fetching("readme", "write the table of contents and the reference between a README's markers")
  .argument("[dir]", "a project's folder, or its README", ".")
  .option("--readme <file>", "the file to write to (default: the folder's README.md)")
  .option("--check", "change nothing; exit with 1 if it is out of date")
  .action(run(async () => (await import("./commands/readme.ts")).readme));

fetching("annotate", "update the props in Svelte files' @component comments, and JSDoc tags marked with @")
  .argument("[paths...]", "folders or files", ["."])
  .addOption(new Option("--description <place>", "move descriptions around the props").choices(["before", "after"]))
  .option("--check", "change nothing; exit with 1 if a file is out of date")
  .action(run(async () => (await import("./commands/annotate.ts")).annotate));

program
  .command("cache")
  .description("show the store of built docs, prune what other versions built, or clear it")
  .addArgument(new Argument("[action]").choices(["show", "prune", "clear"]).default("show"))
  .option("--older-than <days>", "also prune what was not read for this long (in Blob: not written)", wholeNumber)
  .action(run(async () => (await import("./commands/cache.ts")).cache));

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  if (error instanceof TypeshelfError) {
    const near = error.details?.suggestions?.map(({ label }) => label) ?? [];
    warn(error.message + (near.length > 0 ? `\nTry: ${near.join(", ")}` : ""), "error");
    return EXIT_OF_CODE[error.code];
  }
  if (isSystemError(error)) {
    warn(error.message, "error");
    return EXIT.badInput;
  }
  warn(`This is a fault in Typeshelf.\n${error instanceof Error ? error.stack : error}`, "error");
  return EXIT.internal;
}

// A reader such as `head` may close the pipe once it has seen enough. The command still finishes its work.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
