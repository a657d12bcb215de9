import type { AutoDoc } from "../../../shared/manifest/conventions.ts";
import type { Returns } from "../../../shared/manifest/parts.ts";
import { LineIndex } from "../comments/lines.ts";
import { type DocComment, parseComment } from "../comments/parse.ts";
import { joinParagraphs, splitFirstLine } from "../comments/text.ts";
import { fetchExample } from "./fetch-example.ts";
import { listComments } from "./file-comments.ts";
import { signatureAfter } from "./signature-after.ts";
import { fenceStructures, readValue } from "./structured.ts";
import { paramsOf, subjectAfter, type Unplaced } from "./subject.ts";

export const AUTO_DOC_MARKER = "@auto-doc";

const DISPLAY_PATH = ["displayPath", "display-path", "doc-displayPath", "doc-display-path"];
const FETCH_URL = ["fetchUrl", "fetch-url"];

/** The tags that only a block's own layout can show well. */
export const BLOCK_ONLY_TAGS = [
  "auto-doc",
  "method",
  "route",
  "headers",
  "body",
  "response",
  ...FETCH_URL,
  ...DISPLAY_PATH,
];

/** These tags end with their line, so the text below one of them is the description. */
export const ONE_LINE_TAGS = ["title", "group", "author", "method", "route", ...DISPLAY_PATH];

const NO_BADGE = new Set([...BLOCK_ONLY_TAGS, "title", "group", "author"]);
const OPENS_BLOCK = /^\/\*[\s*]+@auto-doc(?![\w-])/;

/** A file's sveltejsdoc blocks, whether or not what they stand on is exported. `endpoint` is where a val is served. */
export function readAutoDocs(file: string, text: string, endpoint?: string): Unplaced<AutoDoc>[] {
  const lines = new LineIndex(text);
  return listComments(file, text)
    .filter(({ raw }) => OPENS_BLOCK.test(raw))
    .flatMap(({ raw, start, end }) => {
      const comment = withProseOfTags(parseComment(splitTagsOfOneLine(raw)));
      if (comment.hidden) return [];
      const subject = subjectAfter(text, end);
      const http = readHttp(comment, endpoint);
      const inferredTitle = subject === "default" ? undefined : subject;
      return {
        title: textsOf(comment, "title")[0] ?? inferredTitle ?? http.route ?? file,
        group: (textsOf(comment, "group")[0]?.split("/") ?? []).map((name) => name.trim()).filter(Boolean),
        description: fenceStructures(joinParagraphs([...textsOf(comment, "auto-doc"), comment.description])),
        signature: signatureAfter(text, end),
        displayPath: textsOf(comment, ...DISPLAY_PATH)[0],
        params: paramsOf(comment),
        returns: returnsOf(comment),
        examples: comment.examples.map(({ caption, text }) => ({ label: caption, text })),
        authors: textsOf(comment, "author"),
        badges: comment.tags
          .filter(({ name }) => !NO_BADGE.has(name))
          .map(({ name, text }) => ({ name, ...readValue(text) })),
        ...http,
        sourceLocation: { file, line: lines.lineOf(start) },
        subject,
      };
    });
}

/** In a block of one line, this convention's own tags stand side by side too. */
function splitTagsOfOneLine(raw: string): string {
  return raw.includes("\n") ? raw : raw.replace(/ (?=@[a-z][\w-]* )/g, "\n * ");
}

function withProseOfTags(comment: DocComment): DocComment {
  const prose: string[] = [];
  const tags = comment.tags.map((tag) => {
    if (!ONE_LINE_TAGS.includes(tag.name)) return tag;
    const [text, below] = splitFirstLine(tag.text);
    prose.push(below);
    return { ...tag, text };
  });
  return { ...comment, tags, description: joinParagraphs([comment.description, ...prose]) };
}

function readHttp(comment: DocComment, endpoint: string | undefined) {
  const [, verb, route] = textsOf(comment, "route")[0]?.match(/^(?:([A-Za-z]+) +)?(.*)/) ?? [];
  const method = textsOf(comment, "method")[0]?.split(/\s/)[0]?.toUpperCase();
  const [headers] = textsOf(comment, "headers").map(readValue);
  const [body] = textsOf(comment, "body").map(readValue);
  const fetchUrl = textsOf(comment, ...FETCH_URL)[0]?.replace(/\s+/g, "");
  const params = comment.params.map((param) => param.name);
  return {
    method: method ?? verb?.toUpperCase(),
    route,
    headers,
    body,
    responses: textsOf(comment, "response")
      .map(readValue)
      .map((value) => (value.structured ? value : { ...value, text: fenceStructures(value.text) })),
    fetchExample: method && fetchExample({ method, fetchUrl, route, endpoint, params, headers, body }),
  };
}

function returnsOf({ returns }: DocComment): Returns | undefined {
  if (!returns) return undefined;
  // `@returns {"id": 1}` gives a value, where JSDoc would have a type.
  const asValue = `{${returns.type ?? ""}}`;
  if (returns.type && readValue(asValue).structured && returns.type.includes(":")) {
    return { type: "", description: fenceStructures(`${asValue}\n${returns.description}`) };
  }
  return { type: returns.type ?? "", description: fenceStructures(returns.description) };
}

function textsOf(comment: DocComment, ...names: string[]): string[] {
  return comment.tags.filter((tag) => names.includes(tag.name) && tag.text !== "").map((tag) => tag.text);
}
