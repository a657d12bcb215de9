import fs from "node:fs/promises";
import path from "node:path";
import { parseDocument } from "yaml";
import * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import { parseJsonc } from "../../package/jsonc.ts";
import { readableText } from "../../package/text-encoding.ts";
import { kindOfPath } from "./walk.ts";

/** Reads JSON as people save it, with comments and trailing commas. There is no value where there is no file. */
export async function readJsonFile<T>(file: string, schema: z.ZodType<T>): Promise<T | undefined> {
  if ((await kindOfPath(file)) !== "file") return undefined;
  return parseJson(await fs.readFile(file), path.basename(file), schema);
}

export async function readYamlFile<T>(file: string, schema: z.ZodType<T>): Promise<T | undefined> {
  if ((await kindOfPath(file)) !== "file") return undefined;
  const name = path.basename(file);
  const document = parseDocument(readableText(await fs.readFile(file)).replace(/\r\n?/g, "\n"), { merge: true });
  const [error] = document.errors;
  if (error) throw new TypeshelfError("BAD_REQUEST", `${name} is not valid YAML. ${error.message.trim()}`);
  return validated(document.toJS(), name, schema);
}

/** @throws `BAD_REQUEST`, naming the line or the field that is wrong. */
export function parseJson<T>(bytes: Buffer, name: string, schema: z.ZodType<T>): T {
  const { value, error } = parseJsonc(readableText(bytes));
  if (error) throw new TypeshelfError("BAD_REQUEST", `${name}:${error.line} is not valid JSON (${error.problem}).`);
  return validated(value, name, schema);
}

export function validated<T>(value: unknown, name: string, schema: z.ZodType<T>): T {
  const result = schema.safeParse(value);
  if (!result.success)
    throw new TypeshelfError("BAD_REQUEST", `${name} is not valid:\n${z.prettifyError(result.error)}`);
  return result.data;
}
