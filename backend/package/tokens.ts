import { createScanner, tokenIsIdentifierOrKeyword } from "typescript/ast/scanner";

export interface Token {
  kind: "word" | "string" | "template" | "regex" | "punctuation" | "comment";
  text: string;
  start: number;
  end: number;
  /** A line break stands between it and the code before it. */
  startsLine: boolean;
}

const BEFORE_EXPRESSION = new Set("await case delete do else in of return throw typeof void yield".split(" "));
const BEFORE_STRING = new Set([...BEFORE_EXPRESSION, "as", "default", "extends", "from", "import", "module"]);

/**
 * Splits JavaScript or TypeScript into tokens with the compiler's lexer, whether or not it parses. A template's text
 * comes in pieces around its `${}` parts. JSX text is read as code, where a stray quote costs at most the rest of its line.
 * @param skip Given the start of a line, a later one to go on from. No quote or slash may lie between the two.
 */
export function* scanTokens(
  source: string,
  from = 0,
  to = source.length,
  skip?: (line: number) => number,
): Generator<Token> {
  const scanner = createScanner(false, undefined, source, from, to - from);
  /** The braces that are open inside templates, with the `${` of each. */
  const braces: ("{" | "${")[] = [];
  /** How far each delimiter is known to have no partner, so that a line full of them is read once. */
  const unclosedUntil = new Map<string, number>();
  let previous: Token | undefined;
  let startsLine = true;
  let start = from;

  function measure(first: string): [Token["kind"], number] {
    // Comments are most of the bytes of declarations, and `indexOf` is many times faster than the lexer.
    if (first === "/" && source[start + 1] === "*") return ["comment", Math.min(indexOrEnd("*/", start + 2) + 2, to)];
    if ((first === "/" && source[start + 1] === "/") || (start === 0 && source.startsWith("#!"))) {
      return ["comment", indexOrEnd("\n", start)];
    }
    const isQuote = first === '"' || first === "'";
    const isApostrophe =
      isQuote && previous?.kind === "word" && previous.end === start && !BEFORE_STRING.has(previous.text);
    const isLiteral = isQuote || (first === "/" && expectsExpression(previous));
    // `<<` may open two lists of type arguments.
    if (first === "<" || isApostrophe || (isLiteral && start < (unclosedUntil.get(first) ?? 0))) {
      return ["punctuation", start + 1];
    }
    scanner.resetTokenState(start);
    const kind = scanner.scan();
    if (first === "{" && braces.length > 0) braces.push("{");
    if (first === "`" || (first === "}" && braces.pop() === "${")) {
      scanner.reScanTemplateToken(true);
      if (source[scanner.getTokenEnd() - 1] === "{") braces.push("${");
      return ["template", scanner.getTokenEnd()];
    }
    if (!isLiteral) {
      const isWord = tokenIsIdentifierOrKeyword(kind) || (first >= "0" && first <= "9");
      return [isWord ? "word" : "punctuation", Math.max(scanner.getTokenEnd(), start + 1)];
    }
    if (!isQuote) scanner.reScanSlashToken();
    if (!scanner.isUnterminated()) return [isQuote ? "string" : "regex", scanner.getTokenEnd()];
    unclosedUntil.set(first, Math.max(scanner.getTokenEnd(), indexOrEnd("\n", start)));
    return ["punctuation", start + 1];
  }

  function indexOrEnd(text: string, position: number): number {
    const index = source.indexOf(text, position);
    return index < 0 ? to : Math.min(index, to);
  }

  while (start < to) {
    const first = source.charAt(start);
    if (first <= " " || first === "\u00a0" || first === "\ufeff") {
      startsLine ||= first === "\n";
      start = first === "\n" && skip && braces.length === 0 ? skip(start + 1) : start + 1;
      continue;
    }
    const [kind, end] = measure(first);
    const token: Token = { kind, text: source.slice(start, end), start, end, startsLine };
    yield token;
    if (kind !== "comment") previous = token;
    startsLine = kind === "comment" && (startsLine || token.text.includes("\n"));
    start = end;
  }
}

function expectsExpression(previous: Token | undefined): boolean {
  if (!previous) return true;
  if (previous.kind === "word") return BEFORE_EXPRESSION.has(previous.text);
  if (previous.kind === "template") return previous.text.endsWith("${");
  // After `<` and `}`, a slash closes a JSX tag far more often than it opens a regular expression.
  return previous.kind === "punctuation" && !")]}<".includes(previous.text);
}
