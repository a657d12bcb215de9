/** The target of a `{@link}` tag, in the forms of JSDoc, TSDoc and TypeDoc. */
export interface LinkTarget {
  /** What stands before a `!`: a package or an entry point. Empty for `!Name`, which is looked up from the top. */
  module?: string;
  /** A name with its members, as in `Loom.weave` or `Loom#weave`. Empty where the module itself is meant. */
  path: string;
}

/** A selector such as `:class` or `:0` is dropped, since all that one name declares is on one page. */
export function parseLinkTarget(target: string): LinkTarget {
  const bang = target.indexOf("!");
  const [name = "", selector = ""] = target.slice(bang + 1).split(":");
  const constructs = /^(?:constructor|new)\b/.test(selector);
  const path = name.replace(/\(\)$/, "").replaceAll("~", ".") + (constructs ? ".constructor" : "");
  return { ...(bang >= 0 && { module: target.slice(0, bang) }), path };
}
