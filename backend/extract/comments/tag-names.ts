const SYNONYMS = new Map([
  ["arg", "param"],
  ["argument", "param"],
  ["augments", "extends"],
  ["classdesc", "description"],
  ["defaultvalue", "default"],
  ["desc", "description"],
  ["exception", "throws"],
  ["fileoverview", "file"],
  ["overview", "file"],
  ["prop", "property"],
  ["remark", "remarks"],
  ["return", "returns"],
  ["throw", "throws"],
  ["typeparam", "template"],
]);

export const HIDING_TAGS = new Set(["internal", "hidden", "ignore", "private", "nodocs"]);

/** They say that a comment is about its whole file. */
export const MODULE_TAGS = new Set(["module", "packageDocumentation", "file"]);

/** They take no text, so prose below one of them is still the description. */
export const MODIFIER_TAGS = new Set(
  "abstract alpha async beta class constructor hideconstructor override public readonly sealed static virtual".split(
    " ",
  ),
);

/** They are JavaScript's way to write types, which the signature shows. */
export const TYPE_TAGS = new Set("callback import overload satisfies this type typedef".split(" "));

const KNOWN_TAGS = [
  ...HIDING_TAGS,
  ...MODULE_TAGS,
  ...MODIFIER_TAGS,
  ...TYPE_TAGS,
  ...SYNONYMS.values(),
  ..."author category copyright deprecated example experimental group inheritDoc license".split(" "),
  ..."mutates preserve privateRemarks see since summary todo version yields".split(" "),
];

const CANONICAL_NAMES = new Map([...KNOWN_TAGS.map((name) => [name.toLowerCase(), name] as const), ...SYNONYMS]);

/** The one spelling of a JSDoc or TSDoc tag that manifests use. Undefined for any other name. */
export function knownTagName(written: string): string | undefined {
  return CANONICAL_NAMES.get(written.toLowerCase());
}
