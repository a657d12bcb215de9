import { TypeshelfError } from "../../shared/errors.ts";

const MB = 1024 * 1024;

export function tooLarge(what: string, limitBytes: number): TypeshelfError {
  const limit = limitBytes >= MB ? `${Math.round(limitBytes / MB)} MB` : `${limitBytes} bytes`;
  return new TypeshelfError("TOO_LARGE", `${what} is over the limit of ${limit}.`);
}

export function tooManyFiles(what: string, limit: number): TypeshelfError {
  return new TypeshelfError("TOO_LARGE", `${what} has more files than the limit of ${limit}.`);
}
