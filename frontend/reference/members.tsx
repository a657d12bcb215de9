import { type ComponentChild, h } from "preact";
import { useContext } from "preact/hooks";
import type { Member } from "../../shared/manifest/parts.ts";
import { Code } from "../components/code.tsx";
import { HeadingLevel } from "../components/section.tsx";
import { Summary } from "../components/summary.tsx";
import { useT } from "../locales/docs/messages.ts";
import { Details, Overloads } from "./callable.tsx";
import { linksFrom } from "./links.ts";
import type { AnchoredMember, MemberGroup } from "./member-groups.ts";
import { SourceLink } from "./source-link.tsx";
import { TagBadges } from "./tags.tsx";

export function Members({ group }: { group: MemberGroup }) {
  if (group.name === "inherited") return <InheritedMembers members={group.members} />;
  return (
    <>
      {group.members.map((anchored) => (
        <MemberEntry key={anchored.anchor} {...anchored} />
      ))}
    </>
  );
}

function MemberEntry({ member, anchor }: AnchoredMember) {
  const level = Math.min(useContext(HeadingLevel), 6);
  const t = useT();
  const { overloads } = member;
  const heading = (text: string) => h(`h${level}`, null, <a href={`#${anchor}`}>{text}</a>);
  return (
    <section class="member" id={anchor}>
      <div class="member-head">
        {overloads ? (
          <div>
            {heading(member.name)}
            <span class="count">{t("overloadCount", { count: overloads.length })}</span>
          </div>
        ) : (
          <SignatureHeading member={member} heading={heading} />
        )}
        <div class="badges">
          {!overloads && <TagBadges doc={member} />}
          {member.sourceLocation && <SourceLink location={member.sourceLocation}>{t("source")}</SourceLink>}
        </div>
      </div>
      <HeadingLevel.Provider value={level + 1}>
        <div class="member-body">
          {overloads ? <Overloads overloads={overloads} idPrefix={`${anchor}--`} /> : <Details doc={member} />}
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

/** About as many as fill the line of a closed fold. */
const NAMES_IN_SUMMARY = 20;

/** One fold for each base type. A member whose base has a page is read in full there. */
function InheritedMembers({ members }: { members: AnchoredMember[] }) {
  const t = useT();
  const bases = new Set(members.map(({ member }) => member.inheritedFrom));
  return (
    <>
      {[...bases].map((base) => {
        const inherited = members.filter(({ member }) => member.inheritedFrom === base);
        const url = inherited[0]?.member.inheritedFromUrl;
        return (
          <details key={base} class="fold inherited">
            <summary>
              {t("inheritedFrom")} <code>{base}</code> <span class="count">{inherited.length}</span>
              <code class="names" aria-hidden="true">
                {inherited
                  .slice(0, NAMES_IN_SUMMARY)
                  .map(({ member }) => member.name)
                  .join(", ")}
              </code>
            </summary>
            {url && (
              <a class="link text-sm" href={url}>
                {t("readInFull", { name: base ?? "" })}
              </a>
            )}
            <ul>
              {inherited.map(({ member, anchor }) => (
                <li key={anchor} id={anchor}>
                  <div class="signature">
                    <Code code={member.signature} links={member.links} />
                  </div>
                  <TagBadges doc={member} />
                  {url ? <Summary text={member.description} /> : <Details doc={member} />}
                </li>
              ))}
            </ul>
          </details>
        );
      })}
    </>
  );
}
