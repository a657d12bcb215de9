import { Badge } from "../components/badge.tsx";
import { Code, CodeBlock } from "../components/code.tsx";
import { Section } from "../components/section.tsx";
import { Summary } from "../components/summary.tsx";
import { useT } from "../locales/docs/messages.ts";
import { Details, Overloads } from "./callable.tsx";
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
  const t = useT();
  const extras = (
    <>
      {member.optional && <Badge>{t("optional")}</Badge>}
      <TagBadges doc={member} />
      {member.sourceLocation && <SourceLink location={member.sourceLocation}>{t("source")}</SourceLink>}
    </>
  );
  return (
    <Section class="member" id={anchor} title={<code>{member.name}</code>} extras={extras}>
      {member.overloads ? (
        <Overloads overloads={member.overloads} idPrefix={`${anchor}--`} />
      ) : (
        <>
          <CodeBlock class="signature" code={member.signature} links={member.links} />
          <Details doc={member} />
        </>
      )}
    </Section>
  );
}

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
