import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";

/** Reads JSON as people save it, with comments and trailing commas. */
export function parseJsonc(text: string): { value: unknown; error?: { line: number; problem: string } } {
  const errors: ParseError[] = [];
  try {
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    const [first] = errors;
    if (!first) return { value };
    const line = text.slice(0, first.offset).split(/\r\n?|\n/).length;
    return { value: undefined, error: { line, problem: printParseErrorCode(first.error) } };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { value: undefined, error: { line: 1, problem: "NestedTooDeeply" } };
  }
}
