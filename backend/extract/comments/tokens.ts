export type TokenKind = "word" | "string" | "template" | "regex" | "punctuation" | "comment";

export interface Token {
  kind: TokenKind;
  text: string;
  start: number;
  end: number;
  /** A line break stands between it and the code before it. */
  startsLine: boolean;
}

const WORD = /#?[\p{ID_Continue}$]+/uy;
const LONG_PUNCTUATION = /=>|\.\.\.|[=!]==?|&&|\|\||\?\?/y;
const BEFORE_EXPRESSION = new Set("await case delete do else in of return throw typeof void yield".split(" "));
const BEFORE_STRING = new Set([...BEFORE_EXPRESSION, "as", "default", "extends", "from", "import", "module"]);

/**
 * Splits JavaScript or TypeScript into tokens in one pass, whether or not it parses. A template's text comes in pieces
 * around its `${}` parts. JSX text is read as code, where a stray quote costs at most the rest of its line.
 */
export function* scanTokens(source: string, from = 0, to = source.length): Generator<Token> {
  const braces: ("block" | "template")[] = [];
  const literals = new LiteralScanner(source, to);
  let previous: Token | undefined;
  let startsLine = true;
  let start = from;

  function measure(character: string): [TokenKind, number] {
    if (source.startsWith("//", start) || (start === 0 && source.startsWith("#!"))) {
      return ["comment", indexOrEnd(source, "\n", start, to)];
    }
    if (source.startsWith("/*", start)) return ["comment", Math.min(indexOrEnd(source, "*/", start + 2, to) + 2, to)];
    if (character === "{") braces.push("block");
    if (character === "`" || (character === "}" && braces.pop() === "template")) {
      const end = literals.endOfTemplatePiece(start);
      if (source.charAt(end - 1) === "{") braces.push("template");
      return ["template", end];
    }
    const isApostrophe = previous?.kind === "word" && previous.end === start && !BEFORE_STRING.has(previous.text);
    const stringEnd = (character === '"' || character === "'") && !isApostrophe ? literals.endOnLine(start) : 0;
    if (stringEnd) return ["string", stringEnd];
    const regexEnd = character === "/" && expectsExpression(previous) ? literals.endOnLine(start) : 0;
    if (regexEnd) return ["regex", regexEnd];
    const wordEnd = endOfMatch(WORD, source, start);
    return wordEnd ? ["word", wordEnd] : ["punctuation", endOfMatch(LONG_PUNCTUATION, source, start) || start + 1];
  }

  while (start < to) {
    const character = source.charAt(start);
    if (character <= " " || character === "\u00a0" || character === "\ufeff") {
      startsLine ||= character === "\n";
      start++;
      continue;
    }
    const [kind, end] = measure(character);
    const token: Token = { kind, text: source.slice(start, end), start, end, startsLine };
    yield token;
    if (kind === "comment") startsLine ||= token.text.includes("\n");
    else [previous, startsLine] = [token, false];
    start = end;
  }
}

class LiteralScanner {
  readonly #source: string;
  readonly #limit: number;
  /** How far each delimiter is known to have no partner, so that a line full of them is read once. */
  readonly #unclosedUntil = new Map<string, number>();

  constructor(source: string, limit: number) {
    this.#source = source;
    this.#limit = limit;
  }

  /** The end of the string or regular expression that opens at `start`, or 0 where its line ends first. */
  endOnLine(start: number): number {
    const delimiter = this.#source.charAt(start);
    if (start < (this.#unclosedUntil.get(delimiter) ?? 0)) return 0;
    let inClass = false;
    let index = start + 1;
    for (; index < this.#limit && this.#source.charAt(index) !== "\n"; index++) {
      const character = this.#source.charAt(index);
      if (character === "\\") index++;
      else if (character === delimiter && !inClass) return index + 1;
      else if (delimiter === "/" && (character === "[" || character === "]")) inClass = character === "[";
    }
    this.#unclosedUntil.set(delimiter, index);
    return 0;
  }

  endOfTemplatePiece(start: number): number {
    for (let index = start + 1; index < this.#limit; index++) {
      const character = this.#source.charAt(index);
      if (character === "\\") index++;
      else if (character === "`") return index + 1;
      else if (character === "$" && this.#source.charAt(index + 1) === "{") return index + 2;
    }
    return this.#limit;
  }
}

function expectsExpression(previous: Token | undefined): boolean {
  if (!previous) return true;
  if (previous.kind === "word") return BEFORE_EXPRESSION.has(previous.text);
  if (previous.kind === "template") return previous.text.endsWith("${");
  // After `<` and `}`, a slash closes a JSX tag far more often than it opens a regular expression.
  return previous.kind === "punctuation" && !")]}<".includes(previous.text);
}

function endOfMatch(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : 0;
}

function indexOrEnd(source: string, text: string, from: number, to: number): number {
  const index = source.indexOf(text, from);
  return index < 0 ? to : Math.min(index, to);
}
