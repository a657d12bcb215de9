/** A change's reason as text and code. A piece of code stands between runs of backticks, as in Markdown. */
export function reasonParts(reason: string): { text: string; isCode: boolean }[] {
  return [...reason.matchAll(/(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)|[^`]+|`+/gs)].map(([whole, fence, code]) =>
    fence && code ? { text: code.trim(), isCode: true } : { text: whole, isCode: false },
  );
}
