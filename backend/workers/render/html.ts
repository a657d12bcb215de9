export { docsPage } from "./docs-page.tsx";
export { sourcePage } from "./source-page.tsx";
export { diffPage, historyPage } from "./version-pages.tsx";
