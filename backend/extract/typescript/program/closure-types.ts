const DOC_COMMENT = /\/\*\*(?:[^*]|\*(?!\/))*(?:\*\/|$)/g;
const TAG_TYPE = /(?<=@[a-z]{3,9}[ \t]{1,8})\{[^\n]{1,400}\}/g;
const FUNCTION = /\bfunction ?\(([^()]*)\)(?: *: *([\w$.*?!]+(?:<[^()]*?>+)?(?:\[\])*|\([^()]*\)))?/g;
const MAP = /\bObject\.?<(?=[^<>]*,)/g;

/** Respells the types of Closure's JSDoc that TypeScript 7 no longer reads: `function(string): void`, `Object<K, V>`. */
export function withoutClosureTypes(text: string): string {
  if (!/[{|<?!(] ?(?:function ?\(|Object\.?<)/.test(text)) return text;
  return text.replace(DOC_COMMENT, (comment) =>
    comment.replace(TAG_TYPE, (type) => type.replace(MAP, "Record<").replace(FUNCTION, toArrow)),
  );
}

function toArrow(whole: string, list: string, result: string | undefined, at: number, type: string): string {
  const written = list.match(/(?:<[^<>]*>|\{[^{}]*\}|[^,])+/g) ?? [];
  const arrow = `(${written.map((parameter, index) => toParameter(parameter.trim(), index)).join(", ")}) => ${result ?? "any"}`;
  return at === 1 && type[at + whole.length] === "}" ? arrow : `(${arrow})`;
}

function toParameter(type: string, index: number): string {
  if (/^[\w$]+\?? *:/.test(type)) return type;
  if (type.startsWith("...")) return `...args: ${type.slice("...".length) || "any"}[]`;
  return type.endsWith("=") ? `arg${index}?: ${type.slice(0, -1)}` : `arg${index}: ${type}`;
}
