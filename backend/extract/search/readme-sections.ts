import GithubSlugger from "github-slugger";
import { blankFences } from "../comments/fences.ts";
import { MAX_TEXT_LENGTH, proseOf } from "./item-text.ts";

interface Section {
  title: string;
  anchor: string;
  text: string;
}

/**
 * Each heading of a README, with its id on the page and the prose up to the next heading. It goes by lines, since parsing
 * a README takes as long as indexing a small package. Where it misjudges a heading, a result only leads to the page's top.
 */
export function readmeSections(markdown: string): Section[] {
  const slugger = new GithubSlugger();
  const sections: Section[] = [];
  const lines = blankFences(markdown.split(/\r?\n/));
  for (const [index, line] of lines.entries()) {
    const isUnderlined = /^[\p{L}\p{N}`]/u.test(line) && !lines[index - 1] && isUnderline(lines[index + 1]);
    const heading = isUnderlined ? line : line.match(/^#{1,6} (.*)/)?.[1];
    const last = sections.at(-1);
    if (heading) {
      const title = withoutMarkup(heading).replace(/ #{1,6}$/, "");
      sections.push({ title, anchor: encodeURIComponent(`readme-${slugger.slug(title)}`), text: "" });
    } else if (last && last.text.length < MAX_TEXT_LENGTH && !isUnderline(line)) last.text += `${line}\n`;
  }
  return sections.flatMap((section) => (section.title ? { ...section, text: withoutMarkup(section.text) } : []));
}

function isUnderline(line = ""): boolean {
  return /^(?:={2,}|-{2,})$/.test(line.trimEnd());
}

function withoutMarkup(markdown: string): string {
  const start = markdown.slice(0, MAX_TEXT_LENGTH);
  // Code keeps its brackets, as in `ky<T>()`. Outside it, images and tags go.
  const text = start.replace(/`([^`\n]{1,200})`|!\[[^[\]]{0,200}\]\([^()]{0,300}\)|<[^<>]{1,300}>|\*\*/g, "$1");
  return proseOf(text.trim());
}
