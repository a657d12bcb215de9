const FENCE = /^(`{3,}|~{3,})(\w*)/;
const SCRIPT_LANGUAGE = /^(?:[cm]?[jt]s|[jt]sx|javascript|typescript)$/;

/** In a fence of JavaScript or TypeScript, a line that starts with `# ` is there only for Deno's doc tests. */
export function withoutHiddenLines(text: string): string {
  if (!text.includes("# ")) return text;
  let fence: { marker: string; isScript: boolean; inTemplate: boolean } | undefined;
  const isShown = (line: string) => {
    const code = line.trim();
    const [, marker, language = ""] = code.match(FENCE) ?? [];
    if (!fence) fence = marker ? { marker, isScript: SCRIPT_LANGUAGE.test(language), inTemplate: false } : undefined;
    else if (marker === code && marker.startsWith(fence.marker)) fence = undefined;
    else if (fence.isScript && !fence.inTemplate && (code === "#" || code.startsWith("# "))) return false;
    else if (code.split("`").length % 2 === 0) fence.inTemplate = !fence.inTemplate;
    return true;
  };
  return text.split("\n").filter(isShown).join("\n");
}
