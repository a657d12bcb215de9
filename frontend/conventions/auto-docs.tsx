import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import type { AutoDoc, TagValue } from "../../shared/manifest/conventions.ts";
import { Badge, type Tone } from "../components/badge.tsx";
import { CodeBlock } from "../components/code.tsx";
import { Prose, Subject } from "../components/prose.tsx";
import { Section } from "../components/section.tsx";
import { Examples } from "../docs/examples.tsx";
import { Parameters, ReturnValue } from "../docs/parameters.tsx";
import { SourceLink } from "../docs/source-link.tsx";
import { useT } from "../locales/conventions/messages.ts";
import { type Group, profileOf } from "./arrange.ts";
import { commentOf } from "./block-comment.ts";

const TONE_OF_METHOD = new Map<string, Tone>([
  ["GET", "accent"],
  ["POST", "success"],
  ["PUT", "warning"],
  ["PATCH", "warning"],
  ["DELETE", "danger"],
]);

/** A tag whose text is longer than this, or has markup, gets a row in place of a badge. */
const BADGE_TEXT = /^[^\n`*[]{0,40}$/;

type Fact = [title: string, content: ComponentChildren];

export function groupAnchor({ path }: Group): string {
  return `doc-group-${path.join("--").replace(/[^\p{L}\p{N}-]/gu, (character) => `_${character.codePointAt(0)}`)}`;
}

/** sveltejsdoc blocks, in their groups. */
export function AutoDocs({ group }: { group: Group }) {
  return (
    <>
      {group.blocks.map((block) => (
        <Block key={block.anchor} block={block} />
      ))}
      {group.groups.map((inner) => (
        <Section key={groupAnchor(inner)} id={groupAnchor(inner)} title={inner.path.join(" / ")}>
          <AutoDocs group={inner} />
        </Section>
      ))}
    </>
  );
}

function Block({ block }: { block: AutoDoc }) {
  const t = useT();
  const manifest = useContext(Subject)?.manifest;
  const isBadge = ({ text, structured }: TagValue) => !structured && BADGE_TEXT.test(text);
  const extras = (
    <>
      {block.badges.filter(isBadge).map(({ name, text }) => (
        <Badge key={name + text} tone={name === "deprecated" ? "warning" : "neutral"}>
          {text ? `${name}: ${text}` : name}
        </Badge>
      ))}
      <span class="convention-links">
        {block.url && <a href={block.url}>{t("reference")}</a>}
        <SourceLink location={block.sourceLocation}>{block.displayPath}</SourceLink>
      </span>
    </>
  );
  const authors = block.authors.map((key) => {
    const profile = manifest && profileOf(manifest, key);
    return (
      <p key={key}>
        {profile ? (
          <a class="link" href="#authors">
            {profile.name}
          </a>
        ) : (
          key
        )}
      </p>
    );
  });
  const facts: Fact[] = [
    [t("parameters"), block.params.length > 0 && <Parameters key="params" params={block.params} links={{}} />],
    [t("returns"), block.returns && <ReturnValue key="returns" returns={block.returns} links={{}} />],
    ...useHttpFacts(block),
    ...block.badges
      .filter((tag) => !isBadge(tag))
      .map((tag): Fact => [`@${tag.name}`, <Value key={tag.name} value={tag} />]),
    [t("author"), authors.length > 0 && authors],
  ];
  return (
    <Section id={block.anchor} class="auto-doc" title={block.title} extras={extras}>
      <RequestLine block={block} />
      <Prose text={block.description} />
      <Facts facts={facts} />
      <Examples doc={commentOf(block)} />
    </Section>
  );
}

/** What a block says of HTTP, for the page of the symbol that it stands on. */
export function Endpoint({ block }: { block: AutoDoc }) {
  return (
    <>
      <RequestLine block={block} />
      <Facts facts={useHttpFacts(block)} />
    </>
  );
}

function RequestLine({ block: { method, route } }: { block: AutoDoc }) {
  if (!method && !route) return null;
  return (
    <p class="request-line" dir="ltr">
      {method && <Badge tone={TONE_OF_METHOD.get(method)}>{method}</Badge>} {route && <code>{route}</code>}
    </p>
  );
}

function useHttpFacts({ headers, body, responses, fetchExample }: AutoDoc): Fact[] {
  const t = useT();
  return [
    [t("headers"), headers && <Value key="headers" value={headers} />],
    [t("body"), body && <Value key="body" value={body} />],
    [t("response"), responses.length > 0 && responses.map((value) => <Value key={value.text} value={value} />)],
    [t("request"), fetchExample && <CodeBlock key="fetch" code={fetchExample} lang="js" />],
  ];
}

function Facts({ facts }: { facts: Fact[] }) {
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
