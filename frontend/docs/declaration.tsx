import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Overload } from "../../shared/manifest/parts.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { entryUrl } from "../../shared/urls.ts";
import { Code, CodeBlock } from "../components/code.tsx";
import { ExternalLink } from "../components/external-link.tsx";
import { useT } from "../locales/docs/messages.ts";
import { haveOwnDetails, Overloads } from "../reference/callable.tsx";
import { Examples } from "../reference/examples.tsx";
import type { MemberGroup } from "../reference/member-groups.ts";
import { Members } from "../reference/members.tsx";
import { type Messages, type Part, present } from "../reference/page-sections.tsx";
import { Parameters, ReturnValue, TypeParameters } from "../reference/parameters.tsx";
import { SourceLink, upstreamUrl } from "../reference/source-link.tsx";
import { Description, TagList } from "../reference/tags.tsx";

export interface DeclarationProps {
  manifest: DocManifest;
  symbol: PlacedSymbol;
  /** Starts its anchors. Empty for the first of a merged name's declarations. */
  idPrefix: string;
}

/** More overloads than this at the top would push the description off the screen. */
const FEW_OVERLOADS = 4;

/** The top of a declaration: its signature, its place in the source and its comment. */
export function Introduction({ manifest, symbol, idPrefix }: DeclarationProps) {
  const t = useT();
  const { doc } = symbol;
  const entry = symbol.kind === "namespace" && symbol.doc.entry;
  const platformBases = ("platformBases" in doc && doc.platformBases) || [];
  return (
    <>
      <Signatures manifest={manifest} symbol={symbol} idPrefix={idPrefix} />
      <p class="source-line">
        <SourceLink location={doc.sourceLocation} />
        <ExternalLink href={upstreamUrl(manifest, doc.sourceLocation)}>
          {t(manifest.source === "val" ? "val.source" : "repository")}
        </ExternalLink>
      </p>
      <Description doc={doc} />
      <TagList doc={doc} />
      {entry && (
        <p class="my-4">
          <a class="link" href={entryUrl(manifest, entry)}>
            {t("ownEntry", { entry })}
          </a>
        </p>
      )}
      {platformBases.length > 0 && (
        <p class="my-4 flex flex-wrap gap-x-2 text-sm text-muted">
          {t("platformBases")}
          {platformBases.map(({ name, url }) => (
            <code key={name}>
              {url ? (
                <a class="link" href={url}>
                  {name}
                </a>
              ) : (
                name
              )}
            </code>
          ))}
        </p>
      )}
    </>
  );
}

function Signatures({ manifest, symbol, idPrefix }: DeclarationProps) {
  const t = useT();
  const { doc } = symbol;
  const overloads = symbol.kind === "function" && symbol.doc.overloads;
  // Its usage says more than a signature that only repeats its name.
  if (symbol.kind === "component" && symbol.doc.typeParams.length === 0 && doc.links.length === 0) return null;
  if (!overloads) return <CodeBlock class="signature" code={doc.signature} links={doc.links} />;
  if (!needsSection(overloads, symbol, manifest))
    return <Overloads overloads={overloads} idPrefix={idPrefix} said={doc} />;
  return (
    <div class="code-box signature signatures">
      {overloads.slice(0, FEW_OVERLOADS).map(({ signature, links }) => (
        <Code key={signature} code={signature} links={links} />
      ))}
      {overloads.length > FEW_OVERLOADS && (
        <a class="link" href={`#${idPrefix}overload-${FEW_OVERLOADS + 1}`}>
          {t("more", { count: overloads.length - FEW_OVERLOADS })}
        </a>
      )}
    </div>
  );
}

function needsSection(overloads: Overload[], { doc }: PlacedSymbol, manifest: DocManifest): boolean {
  return overloads.length > FEW_OVERLOADS || haveOwnDetails(overloads, doc, manifest);
}

/** The sections about a declaration's signatures and examples. */
export function signatureParts({ manifest, symbol, idPrefix }: DeclarationProps, t: Messages): Part[] {
  const { doc } = symbol;
  const links = doc.commentLinks;
  const overloads = symbol.kind === "function" ? symbol.doc.overloads : undefined;
  const single = symbol.kind === "function" && !overloads ? symbol.doc : undefined;
  const typeParams = (!overloads && doc.typeParams) || [];
  return present([
    overloads &&
      needsSection(overloads, symbol, manifest) && {
        id: `${idPrefix}overloads`,
        title: t("overloads"),
        count: overloads.length,
        content: <Overloads overloads={overloads} idPrefix={idPrefix} said={doc} />,
      },
    typeParams.some(({ description }) => description) && {
      id: `${idPrefix}type-parameters`,
      title: t("typeParameters"),
      content: <TypeParameters doc={doc} />,
    },
    single?.params[0] && {
      id: `${idPrefix}parameters`,
      title: t("parameters"),
      content: <Parameters params={single.params} links={links} />,
    },
    single?.returns.type && {
      id: `${idPrefix}returns`,
      title: t("returns"),
      content: <ReturnValue returns={single.returns} links={links} />,
    },
    doc.examples.length > 0 && { id: `${idPrefix}examples`, title: t("examples"), content: <Examples doc={doc} /> },
  ]);
}

export function memberParts(groups: MemberGroup[], idPrefix: string, t: Messages): Part[] {
  return groups.map((group) => ({
    id: idPrefix + group.name,
    title: t(`members.${group.name}`),
    count: group.members.length,
    content: <Members group={group} />,
    inner: (group.name === "inherited" ? [] : group.members).map(({ member, anchor }) => ({
      id: anchor,
      label: member.name,
      code: true,
    })),
  }));
}
