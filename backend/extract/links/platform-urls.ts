const MDN = "https://developer.mozilla.org/docs/Web";
const GLOBAL_OBJECTS = `${MDN}/JavaScript/Reference/Global_Objects`;
const ITERATION = /^(?:Async)?Itera(?:ble|tor)(?:Iterator|Result|YieldResult|ReturnResult)?$/;
const UTILITY_TYPE =
  /^(?:Awaited|Partial|Required|Readonly|Record|Pick|Omit|Exclude|Extract|NonNullable|(?:Constructor)?Parameters|ReturnType|InstanceType|NoInfer|ThisParameterType|OmitThisParameter|ThisType|Uppercase|Lowercase|Capitalize|Uncapitalize)$/;
const WITHOUT_GLOBAL = /^(?:Async)?Generator(?:Function)?$/;
const VARIANT_OF_GLOBAL =
  /^(?:Readonly)?(Array|Map|Set|Promise|ArrayBuffer|RegExp|Error|Date|Symbol|Object|Function|String|Number|Boolean)(?:Like|Constructor|Options|MatchArray|ExecArray)?$/;

/** A global type, by where it is declared. */
export interface PlatformType {
  name: string;
  /** With any namespace before it. */
  written: string;
  library: "language" | "web" | "deno";
  /** It exists at run time too. */
  isValue: boolean;
}

/** The page of a type from the standard library or from Deno, where there is one. */
export function platformUrl({ name, written, library, isValue }: PlatformType): string | undefined {
  if (library === "deno") return `https://docs.deno.com/api/deno/~/${encodeURIComponent(written)}`;
  if (library === "web") {
    // Dictionaries and unions have no page of their own.
    return isValue ? `${MDN}/API/${name}` : `https://developer.mozilla.org/search?q=${name}`;
  }
  if (UTILITY_TYPE.test(name)) return "https://www.typescriptlang.org/docs/handbook/utility-types.html";
  if (ITERATION.test(name)) return `${MDN}/JavaScript/Reference/Iteration_protocols`;
  const [, namespace, inner] = written.match(/^(Intl|Temporal)\.(\w+?)(?:Options)?$/) ?? [];
  if (namespace)
    return `${GLOBAL_OBJECTS}/${namespace}${isValue || written.endsWith("FormatOptions") ? `/${inner}` : ""}`;
  const global = isValue || WITHOUT_GLOBAL.test(name) ? name : name.match(VARIANT_OF_GLOBAL)?.[1];
  return global && `${GLOBAL_OBJECTS}/${global}`;
}

export function nodeModuleUrl(specifier: string): string {
  const [name = ""] = specifier.replace(/^node:/, "").split("/");
  return `https://nodejs.org/api/${specifier.endsWith("stream/web") ? "webstreams" : encodeURIComponent(name)}.html`;
}

const NODE_GLOBALS: [RegExp, module: string][] = [
  [/^Buffer(?:Encoding)?$/, "buffer"],
  [/^NodeJS\.\w*Stream$/, "stream"],
  [/^NodeJS\.EventEmitter$/, "events"],
  [/^NodeJS\.(?:Timeout|Timer|Immediate)$/, "timers"],
  [/^NodeJS\.ErrnoException$/, "errors"],
  [/^NodeJS\.(?:Process\w*|Signals|Platform)$/, "process"],
  [/^NodeJS\./, "globals"],
];

/** Node's globals need no import, and its declarations are loaded only when something is re-exported from them. */
export function nodeGlobalUrl(written: string): string | undefined {
  const [, module] = NODE_GLOBALS.find(([pattern]) => pattern.test(written)) ?? [];
  return module && nodeModuleUrl(module);
}
