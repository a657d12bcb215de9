import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { readText } from "../../package/file-set.ts";
import type { SourceFile } from "./source-file.ts";

/** The ways of JavaScript to declare an API that deno_doc does not read. */
const UNREAD_FORMS: [pattern: RegExp, lost: string][] = [
  [/^[ \t]*[\w$.]+\.prototype(?:\.[\w$]+)? *=[^=]/m, "Members that are assigned to a prototype"],
  [/^[ \t]*this\.[\w$]+ *=[^=]/m, "Members that are only assigned to `this`"],
  [/\*[ \t]*@overload\b/, "The signatures of `@overload` tags"],
  [
    /\bdefine\.amd\b|\bObject\.assign\((?:module\.)?exports\b|^_?_export\(|^Object\.keys\(.*\n.*\bexports\b/m,
    "Exports that are made at run time",
  ],
];

/** Names each form once, at its first use. */
export function unreadJavaScript(files: readonly SourceFile[]): Diagnostic[] {
  const texts = files
    .filter(({ isJavaScript }) => isJavaScript)
    .map(({ pkg, path }) => ({ file: path, text: readText(pkg.files, path) ?? "" }));
  return UNREAD_FORMS.flatMap(([pattern, lost]) => {
    const first = texts.find(({ text }) => pattern.test(text));
    if (!first) return [];
    const line = first.text.slice(0, first.text.search(pattern)).split("\n").length;
    const message = `${lost} are left out: only the typescript engine reads them.`;
    return [{ code: "needs-checker", message, file: first.file, line }];
  });
}
