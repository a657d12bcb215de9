import GithubSlugger from "github-slugger";
import type {
  AuthorProfile,
  AutoDoc,
  DocsSection,
  HttpCall,
  Note,
  TagValue,
} from "../../shared/manifest/conventions.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { sourceUrl } from "../../shared/urls.ts";
import {
  conventionsOfSymbol,
  type Group,
  groupBlocks,
  listedBelow,
  listNotes,
  nestSections,
  profileOf,
  type SectionTree,
} from "../conventions/arrange.ts";
import { commentOf } from "../conventions/block-comment.ts";
import { commentMarkdown } from "./comment.ts";
import { blocks, code, fenced, labelled, list, text } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/** What authors' conventions add to an entry point. It is empty where they use none. */
export function conventionsMarkdown(writer: MarkdownWriter): string {
  const { autoDocs = [], notes = [], authors = {} } = writer.manifest;
  const inner = writer.nested();
  const manual = manualMarkdown(inner);
  return blocks(
    writer.section(
      "Documentation",
      groupBlocks(autoDocs).map((group) => groupMarkdown(group, inner)),
    ),
    writer.section("Manual", manual.contents, manual.body),
    writer.section(
      "Notes",
      notes.map(({ file, nodes }) => inner.section(text(file), notesMarkdown(nodes, inner.nested()))),
    ),
    writer.section("Authors", profilesMarkdown(Object.values(authors), writer)),
  );
}

/** What they add to one symbol. */
export function symbolConventionsMarkdown(doc: SymbolDoc, writer: MarkdownWriter): string {
  const { endpoint, section, notes = [], profiles } = conventionsOfSymbol(writer.manifest, doc);
  const inner = writer.nested();
  return blocks(
    endpoint && writer.section("HTTP endpoint", requestLine(endpoint), httpMarkdown(endpoint, inner)),
    section && writer.section("Available as", list(section.accessors.map(code))),
    writer.section("Notes", notesMarkdown(notes, inner)),
    writer.section("Authors", profilesMarkdown(profiles, writer)),
  );
}

/**
 * The swiss-docs sections and their table of contents, whose links are the anchors that GitHub gives headings.
 * @param slugger Has seen the headings that stand above the sections.
 */
export function manualMarkdown(
  writer: MarkdownWriter,
  slugger = new GithubSlugger(),
): { contents: string; body: string } {
  const { sections = [] } = writer.manifest;
  const slugs = new Map(sections.map((section) => [section, slugger.slug(section.title)]));
  const contents = (trees: SectionTree[]): string =>
    list(
      trees.map((tree) =>
        `[${text(tree.section.title)}](#${slugs.get(tree.section)})\n${contents(listedBelow(tree))}`.trimEnd(),
      ),
    );
  const body = (trees: SectionTree[], level: MarkdownWriter): string =>
    blocks(
      trees.flatMap(({ section, children }) => [
        sectionMarkdown(section, level),
        section.subsection && contents(children),
        body(children, level.nested()),
      ]),
    );
  const trees = nestSections(sections);
  return { contents: contents(trees), body: body(trees, writer) };
}

function sectionMarkdown(section: DocsSection, writer: MarkdownWriter): string {
  const { accessors, params, returns, title } = section;
  const parameters = params.map(
    ({ name, type, optional, rest }) =>
      `${rest ? "..." : ""}${name}${optional && !rest ? "?" : ""}${type && `: ${type}`}`,
  );
  const isCall = params.length > 0 || returns !== undefined;
  const call = isCall ? `(${parameters.join(", ")})${returns?.type ? `: ${returns.type}` : ""}` : "";
  const names = accessors.length === 0 && isCall ? [/^[\w$.]+$/.test(title) ? title : "function "] : accessors;
  return blocks(
    writer.heading(text(title)),
    names.length > 0 && fenced(names.map((name) => (name.includes("(") ? name : name + call)).join("\n"), "ts"),
    commentMarkdown(section, writer.nested()),
  );
}

function groupMarkdown({ title, blocks: members }: Group, writer: MarkdownWriter): string {
  const body = members.map((block) => blockMarkdown(block, title ? writer.nested() : writer));
  return title ? writer.section(text(title), body) : blocks(body);
}

function blockMarkdown(block: AutoDoc, writer: MarkdownWriter): string {
  const { manifest } = writer;
  const { file, line } = block.sourceLocation;
  const inner = writer.nested();
  const { examples, exampleCaptions, ...comment } = commentOf(block);
  const facts = [
    ...block.badges.map((tag) => labelled(text(tag.name), valueMarkdown(tag, inner))),
    ...block.authors.map((key) => `Author: ${text(profileOf(manifest, key)?.name ?? key)}`),
    `Source: ${writer.link(code(block.displayPath ?? `${file}:${line}`), sourceUrl(manifest, file, line))}`,
  ];
  return blocks(
    writer.heading(text(block.title)),
    requestLine(block),
    block.signature && fenced(block.signature, "ts"),
    commentMarkdown({ ...comment, params: block.params, returns: block.returns }, inner),
    httpMarkdown(block, inner),
    commentMarkdown({ description: "", tags: {}, examples, exampleCaptions }, inner),
    list(facts),
  );
}

function requestLine({ method = "", route = "" }: HttpCall): string {
  return code(`${method} ${route}`);
}

export function httpMarkdown({ headers, body, responses, fetchExample }: HttpCall, writer: MarkdownWriter): string {
  return blocks(
    headers && labelled("Headers", valueMarkdown(headers, writer)),
    body && labelled("Body", valueMarkdown(body, writer)),
    responses.map((response) => labelled("Response", valueMarkdown(response, writer))),
    fetchExample && labelled("Request", fenced(fetchExample, "js")),
  );
}

function valueMarkdown(value: TagValue, writer: MarkdownWriter): string {
  return value.structured ? fenced(value.text, "json") : writer.prose(value.text);
}

function notesMarkdown(notes: Note[], writer: MarkdownWriter): string {
  return list(
    listNotes(notes).flatMap(({ path, texts }) => texts.map((each) => labelled(code(path), writer.prose(each)))),
  );
}

function profilesMarkdown(profiles: AuthorProfile[], writer: MarkdownWriter): string {
  return list(
    profiles.map(({ name, title, username, bio, email, address, phone = {}, links = {} }) => {
      const facts = [name, title, username && `@${username}`, bio, email, address, ...Object.values(phone)];
      const linked = Object.entries(links).map(([label, url]) => writer.link(text(label), url));
      return [...facts.flatMap((fact) => (fact ? text(fact) : [])), ...linked].join(" · ");
    }),
  );
}
