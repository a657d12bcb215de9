import fs from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { TypeshelfError } from "../../shared/errors.ts";
import { type Identifier, parseIdentifier } from "../../shared/identifier.ts";
import { kindOfPath } from "../sources/local/walk.ts";

/** What a command is about. A local one has its real path. */
export type Target =
  { kind: "package"; id: Identifier } | { kind: "folder"; path: string } | { kind: "archive"; path: string };

const ARCHIVE = /\.(?:tgz|tar\.gz)$/i;
const SURELY_A_PATH = /^(?:\.{1,2}(?:[/\\]|$)|[/\\]|[a-z]:[/\\]|file:)/i;

/** A bare name is a folder where there is one of that name, and otherwise a package. */
export async function readTarget(text: string): Promise<Target> {
  const file = text.startsWith("file://") ? fileURLToPath(text) : path.resolve(text.replace(/^file:/, ""));
  const kind = text.trim() === "" ? undefined : await kindOfPath(file);
  if (kind === "folder") return { kind, path: await fs.realpath(file) };
  if (kind && ARCHIVE.test(text)) return { kind: "archive", path: await fs.realpath(file) };
  if (!SURELY_A_PATH.test(text) && !ARCHIVE.test(text)) return { kind: "package", id: parseIdentifier(text) };
  if (!kind) throw new TypeshelfError("NOT_FOUND", `There is no file or folder ${text}.`);
  throw new TypeshelfError("BAD_REQUEST", `${text} is a single file. Name its folder, or a .tgz from npm pack.`);
}

/** For the commands that work on an author's own files. */
export async function readFolderTarget(text: string): Promise<string> {
  const kind = await kindOfPath(text);
  if (kind === "folder") return fs.realpath(text);
  throw kind
    ? new TypeshelfError("BAD_REQUEST", `${text} is not a folder.`)
    : new TypeshelfError("NOT_FOUND", `There is no folder ${text}.`);
}
