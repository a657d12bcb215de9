export { agentEntry, agentOverview, agentSymbol, pageOfText } from "./agent-text.ts";
export { cutSymbolJson } from "./cut-symbol.ts";
export { limitedDiff, wholeDiff } from "./diff-json.ts";
export { badge, cardContent, cardPng } from "./images.ts";
export { diffText, llmsText, markdownPage } from "./markdown.ts";
export { refuseSymbol } from "./missing-symbol.ts";
export { describedUrl, exportingEntry, targetOfName } from "./names.ts";
export { rawFile } from "./raw-file.ts";
export { entryPaths, referencePart } from "./reference-part.ts";
