export { agentEntry, agentOverview, agentSymbol } from "./agent-text.ts";
export { badge, cardContent, cardPng } from "./images.ts";
export { llmsText, markdownPage } from "./markdown.ts";
export { refuseSymbol } from "./missing-symbol.ts";
export { describedUrl, targetOfName } from "./names.ts";
export { entryPaths, referencePart } from "./reference-part.ts";
