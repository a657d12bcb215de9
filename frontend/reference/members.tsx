import { type ComponentChild, h } from "preact";
import { useContext } from "preact/hooks";
import type { Member } from "../../shared/manifest/parts.ts";
import { Code } from "../components/code.tsx";
import { HeadingLevel } from "../components/section.tsx";
import { useT } from "../locales/docs/messages.ts";
import { Details, Overloads } from "./callable.tsx";
import { NamedFold } from "./fields.tsx";
import { linksFrom } from "./links.ts";
import type { AnchoredMember, MemberGroup } from "./member-groups.ts";
import { MEMBER_ROWS, PAGE_ROWS } from "./parameters.tsx";
import { signaturesOf } from "./signatures.ts";
import { SourceLink } from "./source-link.tsx";
import { TagBadges } from "./tags.tsx";

/** @param isAlone The symbol has no other members, so none is worth folding away. */
export function Members({ group, isAlone }: { group: MemberGroup; isAlone?: boolean }) {
  if (group.name === "inherited") return <InheritedMembers members={group.members} isOpen={isAlone} />;
  return (
    <>
      {group.members.map((anchored) => (
        <MemberEntry key={anchored.anchor} {...anchored} />
      ))}
    </>
  );
}

/** @param isUnderBase It stands in the fold of the type that it is from. */
function MemberEntry({ member, anchor, isUnderBase }: AnchoredMember & { isUnderBase?: boolean }) {
  const level = Math.min(useContext(HeadingLevel), 6);
  const t = useT();
  const rows = member.kind === "constructor" ? PAGE_ROWS : MEMBER_ROWS;
  const signatures = signaturesOf(member);
  const overloads = signatures && signatures.all.length > 1 ? signatures : undefined;
  const heading = (text: string) => h(`h${level}`, null, <a href={`#${anchor}`}>{text}</a>);
  return (
    <section class="member" id={anchor}>
      <div class="member-head">
        {overloads ? (
          <div>
            {heading(member.name)}
            <span class="count">{t("overloadCount", { count: overloads.all.length })}</span>
          </div>
        ) : (
          <SignatureHeading member={member} heading={heading} />
        )}
        <div class="badges">
          {!overloads && <TagBadges doc={member} />}
          {member.inheritedFrom && !isUnderBase && (
            <a class="source-link" href={member.inheritedFromUrl}>
              {t("inheritedFrom")} <bdi>{member.inheritedFrom}</bdi>
            </a>
          )}
          {member.sourceLocation && <SourceLink location={member.sourceLocation}>{t("source")}</SourceLink>}
        </div>
      </div>
      <HeadingLevel.Provider value={level + 1}>
        <div class="member-body">
          {overloads ? (
            <Overloads signatures={overloads} idPrefix={`${anchor}--`} rows={rows} />
          ) : (
            <Details doc={member} rows={rows} />
          )}
        </div>
      </HeadingLevel.Provider>
    </section>
  );
}

/** A signature whose name is the heading. A call or index signature has no name to show. */
function SignatureHeading({ member, heading }: { member: Member; heading: (text: string) => ComponentChild }) {
  const { name, signature, links = [] } = member;
  const [start, end] = nameRange(member) ?? [0, 0];
  return (
    <div class="signature">
      {start > 0 && <Code code={signature.slice(0, start)} />}
      {end > 0 ? heading(signature.slice(start, end)) : <div class="sr-only">{heading(name)}</div>}
      <Code code={signature.slice(end)} links={linksFrom(links, end)} />
    </div>
  );
}

function nameRange({ name, signature }: Member): [start: number, end: number] | undefined {
  const [modifiers = ""] =
    signature.match(/^(?:(?:abstract|accessor|async|[gs]et|override|protected|public|readonly|static) )*/) ?? [];
  const start = modifiers.length;
  const written = [name, `"${name}"`, `'${name}'`].find((form) => signature.startsWith(form, start));
  return written && !/^(?:new)?\(|^\[/.test(name) ? [start, start + written.length] : undefined;
}

/** One fold for each base type of another package. */
function InheritedMembers({ members, isOpen }: { members: AnchoredMember[]; isOpen?: boolean }) {
  const t = useT();
  const bases = new Set(members.map(({ member }) => member.inheritedFrom));
  return (
    <>
      {[...bases].map((base, index) => {
        const inherited = members.filter(({ member }) => member.inheritedFrom === base);
        const names = inherited.map(({ member }) => member.name);
        const title = (
          <>
            {t("inheritedFrom")} <code>{base}</code> <span class="count">{inherited.length}</span>
          </>
        );
        return (
          <NamedFold key={base} class="inherited" title={title} names={names} open={isOpen && index === 0}>
            {inherited.map((anchored) => (
              <MemberEntry key={anchored.anchor} {...anchored} isUnderBase />
            ))}
          </NamedFold>
        );
      })}
    </>
  );
}
