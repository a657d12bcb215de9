export { docsPage } from "./docs-page.tsx";
export { sourcePage } from "./source-page.tsx";
export { diffPage, historyPage, versionsPage } from "./version-pages.tsx";
