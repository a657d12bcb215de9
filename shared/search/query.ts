/** Each name of a path costs a walk over the index. Those at its end say the most. */
const MAX_PATH_LENGTH = 6;
const NAME = /^[\p{L}\p{N}_$-]*$/u;

/**
 * Reads a query as code: `await client.chat.completions.create({ model })` and `<Dialog.Root open>` are paths of names.
 * A path that ends in a dot has an empty last name. Undefined for a query that is no code.
 */
export function pathOf(query: string): string[] | undefined {
  const tag = query.match(/^<\/?([^\s<>/]+)(?:\s+[@:[(]*([\p{L}\p{N}_$-]+))?/u);
  const code = tag
    ? [tag[1], tag[2] ?? []].flat().join(".")
    : withoutBrackets(query.replace(/^\[\(?([^\s()[\]]+)\)?\]$|^\(([^\s()]+)\)$/, "$1$2"))
        .replace(/^(?:(?:await|new) +)+|^[@.#](?=.)|;$|[?!](?=\.)/g, "")
        .replace(".prototype.", ".");
  const names = code.trim().split(/::|[.#/]/);
  const isPath = names.every((name, index) => NAME.test(name) && (name !== "" || index === names.length - 1));
  return isPath && names[0] ? names.slice(-MAX_PATH_LENGTH) : undefined;
}

/** Drops arguments, type arguments and indexes, closed or not. */
function withoutBrackets(code: string): string {
  let depth = 0;
  let kept = "";
  for (const character of code.replaceAll("=>", "")) {
    if ("(<[{".includes(character)) depth++;
    else if (")>]}".includes(character)) depth = Math.max(depth - 1, 0);
    else if (depth === 0) kept += character;
  }
  return kept;
}
