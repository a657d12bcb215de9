import type { LinkSpan } from "../../shared/manifest/parts.ts";
import { usePage } from "../context/page-context.ts";
import { highlight } from "../highlight/highlight.ts";
import { highlightSignature } from "../highlight/signature.ts";
import { Html } from "./html.tsx";

interface CodeProps {
  code: string;
  /** The names in it that lead somewhere. */
  links?: LinkSpan[];
  /** Left out, it is a TypeScript declaration or type. Any other code needs `warmHighlighter()` awaited first. */
  lang?: string;
}

/** Highlighted code inside a line of text or a table cell. */
export function Code({ code, links = [], lang }: CodeProps) {
  const html = usePage().allowance.fit(code, (shown) => {
    if (lang) return highlight(shown, lang);
    return highlightSignature(shown, shown === code ? links : links.filter(({ end }) => end < shown.length));
  });
  return <Html as="code" class="code" html={html} />;
}

/** Highlighted code in a box. The browser adds its copy button. */
export function CodeBlock({ class: className, ...props }: CodeProps & { class?: string }) {
  return (
    <pre class={className ? `code-box ${className}` : "code-box"}>
      <Code {...props} />
    </pre>
  );
}
