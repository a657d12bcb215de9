import { warmHighlighter } from "../../../frontend/highlight/highlight.ts";

export { docsPage } from "./docs-page.tsx";
export { sourcePage } from "./source-page.tsx";

await warmHighlighter();
