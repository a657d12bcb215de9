import { describedComponent, shownBases } from "../../shared/components.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { entryUrl } from "../../shared/urls.ts";
import { CodeBlock } from "../components/code.tsx";
import { ExternalLink } from "../components/external-link.tsx";
import { useT } from "../locales/docs/messages.ts";
import { haveOwnDetails, Overloads } from "../reference/callable.tsx";
import { Examples } from "../reference/examples.tsx";
import { ObjectFields } from "../reference/fields.tsx";
import type { MemberGroup } from "../reference/member-groups.ts";
import { Members } from "../reference/members.tsx";
import { fieldFinder } from "../reference/option-fields.ts";
import { type Messages, type Part, present } from "../reference/page-sections.tsx";
import { PAGE_ROWS, Parameters, ReturnValue, TypeParameters } from "../reference/parameters.tsx";
import { readmeExamplesOf } from "../reference/readme-usage.ts";
import { ownSignatures, type Signatures } from "../reference/signatures.ts";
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
  const platformBases = shownBases(symbol);
  return (
    <>
      <TopSignatures manifest={manifest} symbol={symbol} idPrefix={idPrefix} />
      <p class="source-line">
        <SourceLink location={doc.sourceLocation} />
        <ExternalLink href={upstreamUrl(manifest, doc.sourceLocation)}>
          {t(manifest.source === "val" ? "val.source" : "repository")}
        </ExternalLink>
      </p>
      <Description doc={doc} isClamped />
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

function TopSignatures({ manifest, symbol, idPrefix }: DeclarationProps) {
  const t = useT();
  const { doc } = symbol;
  // A component's usage and props say more than its signature.
  if (describedComponent(symbol) && !(symbol.kind === "component" && symbol.doc.typeParams.length > 0)) return null;
  const signatures = ownSignatures(symbol);
  const declared = <CodeBlock class="signature" code={doc.signature} links={doc.links} />;
  if (!signatures) return declared;
  const { all, lead } = signatures;
  const isListed = all.length > 1 && !needsSection(signatures, { manifest, symbol });
  return (
    <>
      {!all.some(({ signature }) => signature === doc.signature) && declared}
      {isListed ? (
        <Overloads signatures={signatures} idPrefix={idPrefix} said={doc} />
      ) : (
        <CodeBlock class="signature" code={lead.signature} links={lead.links} />
      )}
      {all.length > 1 && !isListed && (
        <p class="mb-2 text-sm">
          <a class="link" href={`#${idPrefix}overloads`}>
            {t("oneOfOverloads", { count: all.length })}
          </a>
        </p>
      )}
    </>
  );
}

function needsSection({ all }: Signatures, { manifest, symbol }: Omit<DeclarationProps, "idPrefix">): boolean {
  return (
    all.length > FEW_OVERLOADS || (all.length > 1 && haveOwnDetails(all, symbol.doc, fieldFinder(manifest, symbol.doc)))
  );
}

/** The sections about a declaration's signatures and examples. Of overloads, the leading one is described first. */
export function signatureParts(props: DeclarationProps, t: Messages): Part[] {
  const { manifest, symbol, idPrefix } = props;
  const { doc } = symbol;
  const signatures = ownSignatures(symbol);
  const hasSection = signatures !== undefined && needsSection(signatures, props);
  const lead = hasSection || signatures?.all.length === 1 ? signatures?.lead : undefined;
  const links = { ...doc.commentLinks, ...lead?.commentLinks };
  const object = fieldFinder(manifest, doc)({ objectType: doc.objectType, type: doc.signature });
  return present([
    (lead ?? doc).typeParams?.some(({ description }) => description) && {
      id: `${idPrefix}type-parameters`,
      title: t("typeParameters"),
      content: <TypeParameters doc={lead ?? doc} />,
    },
    lead?.params[0] && {
      id: `${idPrefix}parameters`,
      title: t("parameters"),
      content: <Parameters params={lead.params} links={links} rows={PAGE_ROWS} />,
    },
    lead?.returns.type && {
      id: `${idPrefix}returns`,
      title: t("returns"),
      content: <ReturnValue returns={lead.returns} links={links} />,
    },
    doc.values && {
      id: `${idPrefix}literals`,
      title: t("literals"),
      content: <CodeBlock code={doc.values.join(" | ")} />,
    },
    object && {
      id: `${idPrefix}fields`,
      title: t("fieldsTitle"),
      content: <ObjectFields object={object} links={links} rows={PAGE_ROWS} />,
    },
    doc.examples.length > 0 && { id: `${idPrefix}examples`, title: t("examples"), content: <Examples doc={doc} /> },
    doc.readmeExamples && {
      id: `${idPrefix}readme-examples`,
      title: t("readmeExamples"),
      content: <Examples doc={readmeExamplesOf(doc)} />,
    },
    hasSection && {
      id: `${idPrefix}overloads`,
      title: t("overloads"),
      count: signatures.all.length,
      content: <Overloads signatures={signatures} idPrefix={idPrefix} said={doc} />,
    },
  ]);
}

export function memberParts(groups: MemberGroup[], idPrefix: string, t: Messages): Part[] {
  return groups.map((group) => ({
    id: idPrefix + group.name,
    title: t(`members.${group.name}`),
    count: group.members.length,
    content: <Members group={group} isAlone={groups[0] === group} />,
    inner: (group.name === "inherited" && groups[0] !== group ? [] : group.members).map(({ member, anchor }) => ({
      id: anchor,
      label: member.name,
      code: true,
    })),
  }));
}
