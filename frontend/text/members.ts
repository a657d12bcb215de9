import type { Member } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { groupMembers } from "../reference/member-groups.ts";
import { type Signatures, signaturesOf, withoutRepeats } from "../reference/signatures.ts";
import { type Commented, commentMarkdown } from "./comment.ts";
import { blocks, code, fenced, labelled, list, signatureLine } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/**
 * The sections for a symbol's members, in the order of its page.
 * @param namesOnlyIfInherited For a file that also holds the base types, where they would be said twice.
 */
export function membersMarkdown(
  members: Member[],
  owner: SymbolDoc,
  writer: MarkdownWriter,
  namesOnlyIfInherited: boolean,
): string {
  const inner = writer.nested();
  const named = members.filter(({ inheritedFromUrl }) => namesOnlyIfInherited && inheritedFromUrl);
  const groups = groupMembers(
    members.filter(({ inheritedFromUrl }) => !namesOnlyIfInherited || !inheritedFromUrl),
    owner,
  );
  const inGroups = (holds: (name: string) => boolean) =>
    groups.filter(({ name }) => holds(name)).flatMap((group) => group.members.map(({ member }) => member));
  const items = (listed: Member[], baseOf = (member: Member) => member.inheritedFrom) =>
    list(
      listed.flatMap((member) =>
        signedParts(member, signaturesOf(member)).map((doc, index) =>
          item(doc, inner, index === 0 ? baseOf(member) : undefined),
        ),
      ),
    );
  const byBase = (listed: Member[]) =>
    [...new Set(listed.map(({ inheritedFrom = "" }) => inheritedFrom))].map((base) => {
      const inherited = listed.filter(({ inheritedFrom }) => inheritedFrom === base);
      return { title: `Inherited from ${writer.link(code(base), inherited[0]?.inheritedFromUrl)}`, inherited };
    });
  return blocks(
    writer.section("Members", items(inGroups((name) => name !== "inherited" && name !== "deprecated"))),
    byBase(inGroups((name) => name === "inherited")).map(({ title, inherited }) =>
      writer.section(
        title,
        items(inherited, () => undefined),
      ),
    ),
    byBase(named).map(({ title, inherited }) => `${title}: ${inherited.map(({ name }) => code(name)).join(", ")}`),
    writer.section("Deprecated members", items(inGroups((name) => name === "deprecated"))),
  );
}

export type Signed = Commented & Pick<Member, "signature" | "links">;

/** Each signature, the leading one first with the comment of the whole, and the others with what they add to it. */
export function signedParts(doc: Signed, signatures: Signatures | undefined): Signed[] {
  if (!signatures) return [doc];
  const { all, lead } = signatures;
  const examples = doc.examples?.length ? doc : lead;
  const first = {
    ...lead,
    description: [...new Set([doc.description, lead.description])].filter(Boolean).join("\n\n"),
    tags: { ...doc.tags, ...lead.tags },
    commentLinks: { ...doc.commentLinks, ...lead.commentLinks },
    examples: examples.examples,
    exampleCaptions: examples.exampleCaptions,
  };
  const others = all.filter((overload) => overload !== lead);
  return [first, ...others.map((overload, index) => withoutRepeats(withoutRepeats(overload, lead), others[index - 1]))];
}

function item(doc: Signed, writer: MarkdownWriter, base: string | undefined): string {
  const comment = commentMarkdown(doc, writer);
  const origin = base ? ` (from ${code(base)})` : "";
  // An object's members may be parted by line breaks alone, so such lines cannot be joined.
  if (/\{\s*\n/.test(doc.signature)) return blocks(fenced(doc.signature, "ts"), origin.trim(), comment);
  return labelled(code(signatureLine(doc.signature)) + origin, comment);
}
