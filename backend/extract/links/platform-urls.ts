const MDN = "https://developer.mozilla.org/docs/Web";
const GLOBAL_OBJECTS = `${MDN}/JavaScript/Reference/Global_Objects`;
const ITERATION = /^(?:Async)?Itera(?:ble|tor)(?:Iterator|Result|YieldResult|ReturnResult)?$/;
const UTILITY_TYPE =
  /^(?:Awaited|Partial|Required|Readonly|Record|Pick|Omit|Exclude|Extract|NonNullable|(?:Constructor)?Parameters|ReturnType|InstanceType|NoInfer|ThisParameterType|OmitThisParameter|ThisType|Uppercase|Lowercase|Capitalize|Uncapitalize)$/;
const WITHOUT_GLOBAL = /^(?:Async)?Generator(?:Function)?$/;
const VARIANT_OF_GLOBAL =
  /^(?:Readonly)?(Array|Map|Set|Promise|ArrayBuffer|RegExp|Error|Date|Symbol|Object|Function|String|Number|Boolean)(?:Like|Constructor|Options|MatchArray|ExecArray)?$/;

/** Types with no value of their name, and the page about what they describe. */
const DESCRIBED_ELSEWHERE: [RegExp, path: string][] = [
  [/^(?:Async)?Disposable$/, "Global_Objects/Symbol/dispose"],
  [/^(?:Array|Map|Set|String)Iterator$|^IteratorObject$/, "Global_Objects/Iterator"],
  [/^AsyncIteratorObject$/, "Global_Objects/AsyncIterator"],
  [/^ArrayBufferView$/, "Global_Objects/ArrayBuffer/isView"],
  [/^(?:Typed)?PropertyDescriptor(?:Map)?$/, "Global_Objects/Object/defineProperty"],
  [/^ProxyHandler$/, "Global_Objects/Proxy/Proxy"],
  [/^PropertyKey$/, "Operators/Property_accessors"],
  [/^TemplateStringsArray$/, "Template_literals"],
  [/^ImportMeta$/, "Operators/import.meta"],
  [/^IArguments$/, "Functions/arguments"],
];

/** A global type, by where it is declared. */
export interface PlatformType {
  name: string;
  /** With any namespace before it. */
  written: string;
  library: "language" | "web" | "deno" | "val-town";
  /** It exists at run time too. */
  isValue: boolean;
}

/** The page of a type from the standard library, from Deno or from Val Town, where there is one. */
export function platformUrl({ name, written, library, isValue }: PlatformType): string | undefined {
  if (library === "deno") return `https://docs.deno.com/api/deno/~/${encodeURIComponent(written)}`;
  if (library === "val-town") return `https://docs.val.town/vals/${name === "Email" ? "email" : "cron"}/`;
  if (library === "web") {
    // Dictionaries and unions have no page of their own.
    return isValue ? `${MDN}/API/${name}` : `https://developer.mozilla.org/search?q=${name}`;
  }
  if (UTILITY_TYPE.test(name)) return "https://www.typescriptlang.org/docs/handbook/utility-types.html";
  if (ITERATION.test(name)) return `${MDN}/JavaScript/Reference/Iteration_protocols`;
  const [, path] = DESCRIBED_ELSEWHERE.find(([pattern]) => pattern.test(name)) ?? [];
  if (path) return `${MDN}/JavaScript/Reference/${path}`;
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
