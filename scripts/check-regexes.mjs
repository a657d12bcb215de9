// Fails on a regular expression that can take more than linear time: node scripts/check-regexes.mjs [FILE…]
// One that cannot be checked, or whose input is short, says why in a comment on the line above: `// regex-safe: …`.
import fs from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { parseSync, Visitor } from "oxc-parser";
import pLimit from "p-limit";
import { check } from "recheck";
import { root } from "./prepare.mjs";

const FOLDERS = ["backend", "frontend", "shared"];
const EXEMPTION = "regex-safe:";
/** Seeded and counted in steps, so that a verdict does not depend on the machine. Only the whole check has a time limit. */
const PARAMETERS = {
  randomSeed: 1,
  timeout: 60_000,
  attackTimeout: null,
  incubationTimeout: null,
  seedingTimeout: null,
};
/** The expressions that earlier runs found safe, one a line. */
const SAFE_FILE = path.join(root, ".cache/safe-regexes.txt");

function sourceFiles() {
  const all = FOLDERS.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(root, folder, name)),
  );
  return all.filter((file) => /\.tsx?$/.test(file) && !/\.(?:test|d)\.tsx?$/.test(file));
}

/** Each has a `source`, unless it is put together at run time. */
function expressionsIn(file) {
  const text = fs.readFileSync(file, "utf8");
  const { program, comments } = parseSync(file, text);
  const lineOf = (offset) => text.slice(0, offset).split("\n").length;
  const exemptLines = comments.filter(({ value }) => value.includes(EXEMPTION)).map(({ end }) => lineOf(end) + 1);
  const found = [];
  const add = ({ start }, { pattern, flags } = {}) => {
    const line = lineOf(start);
    if (!exemptLines.includes(line)) found.push({ place: `${path.relative(root, file)}:${line}`, pattern, flags });
  };
  const call = (node) => node.callee.name === "RegExp" && add(node);
  new Visitor({
    Literal: (node) => node.regex && add(node, node.regex),
    NewExpression: call,
    CallExpression: call,
  }).visit(program);
  return found;
}

/** What is wrong with an expression, or nothing. */
async function faultOf(pattern, flags) {
  // With no open-ended repetition, the work at each position is bounded.
  if (!/[*+]|,\}/.test(pattern)) return "";
  const result = await check(pattern, flags, PARAMETERS);
  if (result.status === "safe") return "";
  if (result.status === "unknown") return `cannot be checked (${result.error.message ?? result.error.kind})`;
  return `takes ${result.complexity.summary} time on ${result.attack.pattern}`;
}

const files = process.argv.length > 2 ? process.argv.slice(2).map((file) => path.resolve(file)) : sourceFiles();
const expressions = files.flatMap(expressionsIn);
fs.mkdirSync(path.dirname(SAFE_FILE), { recursive: true });
const known = new Set(fs.existsSync(SAFE_FILE) ? fs.readFileSync(SAFE_FILE, "utf8").split("\n") : []);
// The first call starts the checker, which calls at the same time would each do.
await check("a", "");
const faults = await pLimit(availableParallelism()).map(expressions, async ({ place, pattern, flags }) => {
  if (pattern === undefined) return `${place}: an expression that is made at run time cannot be checked`;
  const written = `/${pattern}/${flags}`;
  if (known.has(written)) return "";
  const fault = await faultOf(pattern, flags);
  if (!fault) fs.appendFileSync(SAFE_FILE, `${written}\n`);
  if (!fault) known.add(written);
  return fault && `${place}: ${written} ${fault}`;
});

const found = faults.filter(Boolean);
for (const fault of found) console.error(fault);
console.error(
  `${expressions.length} regular expressions, ${found.length} to rewrite or to explain with "// ${EXEMPTION} …".`,
);
process.exitCode = found.length > 0 ? 1 : 0;
