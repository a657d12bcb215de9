import type { ComponentChildren } from "preact";
import type { AutoDoc, HttpCall, TagValue } from "../../shared/manifest/conventions.ts";
import { Badge, type Tone } from "../components/badge.tsx";
import { CodeBlock } from "../components/code.tsx";
import { Prose } from "../components/prose.tsx";
import { Section } from "../components/section.tsx";
import { useT } from "../locales/conventions/messages.ts";
import { fenced } from "../markdown/example.ts";
import { Examples } from "../reference/examples.tsx";
import { Parameters, ReturnValue } from "../reference/parameters.tsx";
import type { Group } from "./arrange.ts";
import { Author } from "./authors.tsx";
import { commentOf } from "./block-comment.ts";
import { Byline } from "./byline.tsx";

const TONE_OF_METHOD = new Map<string, Tone>([
  ["GET", "accent"],
  ["POST", "success"],
  ["PUT", "warning"],
  ["PATCH", "warning"],
  ["DELETE", "danger"],
]);

/** A tag whose text is longer than this, or has markup, gets a row in place of a badge. */
const BADGE_TEXT = /^[^\n`*[]{0,40}$/;

export type Fact = [title: string, content: ComponentChildren];

export function groupAnchor({ blocks }: Group): string {
  return `group-${blocks[0]?.anchor}`;
}

/** The sveltejsdoc blocks of one group. */
export function BlockGroup({ group }: { group: Group }) {
  const blocks = group.blocks.map((block) => <Block key={block.anchor} block={block} />);
  if (group.title === "") return <>{blocks}</>;
  return (
    <Section id={groupAnchor(group)} title={group.title}>
      {blocks}
    </Section>
  );
}

function Block({ block }: { block: AutoDoc }) {
  const t = useT();
  const { params, returns, badges, authors } = block;
  const facts: Fact[] = [
    [t("parameters"), params.length > 0 && <Parameters key="params" params={params} links={{}} />],
    [t("returns"), returns && <ReturnValue key="returns" returns={returns} links={{}} />],
    ...useHttpFacts(block),
    ...badges.filter((tag) => !isBadge(tag)).map((tag): Fact => [`@${tag.name}`, <Value key={tag.name} value={tag} />]),
    [t("author"), authors.length > 0 && authors.map((author) => <Author key={author} written={author} />)],
  ];
  return (
    <div class="auto-doc">
      <Section id={block.anchor} title={block.title}>
        <Byline of={block}>
          <RequestLine block={block} />
          {badges.filter(isBadge).map(({ name, text }) => (
            <Badge key={name + text} tone={name === "deprecated" ? "warning" : "neutral"}>
              {text ? `${name}: ${text}` : name}
            </Badge>
          ))}
        </Byline>
        {block.signature && <CodeBlock code={block.signature} lang="ts" />}
        <Prose text={block.description} />
        <Facts facts={facts} />
        <FetchExample block={block} />
        <Examples doc={commentOf(block)} />
      </Section>
    </div>
  );
}

function isBadge({ text, structured }: TagValue): boolean {
  return !structured && BADGE_TEXT.test(text);
}

/** What a block says of HTTP, for the page of the symbol that it stands on. */
export function Endpoint({ block }: { block: AutoDoc }) {
  return (
    <>
      <RequestLine block={block} />
      <Facts facts={useHttpFacts(block)} />
      <FetchExample block={block} />
    </>
  );
}

export function FetchExample({ block: { fetchExample } }: { block: HttpCall }) {
  const t = useT();
  if (!fetchExample) return null;
  return (
    <figure class="example">
      <figcaption>{t("request")}</figcaption>
      <Prose text={fenced(fetchExample, "js")} />
    </figure>
  );
}

export function RequestLine({ block: { method, route } }: { block: HttpCall }) {
  if (!method && !route) return null;
  return (
    <span class="request-line" dir="ltr">
      {method && <Badge tone={TONE_OF_METHOD.get(method)}>{method}</Badge>} {route && <code>{route}</code>}
    </span>
  );
}

function useHttpFacts({ headers, body, responses }: HttpCall): Fact[] {
  const t = useT();
  return [
    [t("headers"), headers && <Value key="headers" value={headers} />],
    [t("body"), body && <Value key="body" value={body} />],
    [t("response"), responses.length > 0 && responses.map((value) => <Value key={value.text} value={value} />)],
  ];
}

export function Facts({ facts }: { facts: Fact[] }) {
  const shown = facts.filter(([, content]) => content);
  if (shown.length === 0) return null;
  return (
    <dl class="facts convention-facts">
      {shown.map(([title, content]) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd>{content}</dd>
        </div>
      ))}
    </dl>
  );
}

function Value({ value: { text, structured } }: { value: TagValue }) {
  return structured ? <CodeBlock code={text} lang="json" /> : <Prose text={text} />;
}
