import type { LinkSpan } from "../../shared/manifest/parts.ts";

interface CodeProps {
  code: string;
  /** The names in it that lead somewhere. */
  links?: LinkSpan[];
  /** TypeScript unless told. */
  lang?: string;
}

/** Highlighted code inside a line of text or a table cell. */
export function Code({ code }: CodeProps) {
  return <code class="code">{code}</code>;
}

/** Highlighted code in a box. The browser adds its copy button. */
export function CodeBlock(props: CodeProps) {
  return (
    <pre class="code-block">
      <Code {...props} />
    </pre>
  );
}
