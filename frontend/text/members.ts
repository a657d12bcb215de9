import type { Member } from "../../shared/manifest/parts.ts";
import { type Commented, commentMarkdown } from "./comment.ts";
import { blocks, code, fenced, labelled, list, signatureLine } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/**
 * The sections for a symbol's members. Deprecated ones come last, and inherited ones get only their summary.
 * @param namesOnlyIfInherited For a file that also holds the base types, where they would be said twice.
 */
export function membersMarkdown(members: Member[], writer: MarkdownWriter, namesOnlyIfInherited: boolean): string {
  const inner = writer.nested();
  const own = members
    .filter((member) => !member.inheritedFrom)
    .sort((a, b) => Number(isDeprecated(a)) - Number(isDeprecated(b)));
  const bases = new Set(members.flatMap(({ inheritedFrom }) => inheritedFrom || []));
  return blocks(
    writer.section("Members", list(own.flatMap((member) => signaturesOf(member).map((doc) => fullItem(doc, inner))))),
    [...bases].map((base) => {
      const inherited = members.filter(({ inheritedFrom }) => inheritedFrom === base);
      const url = inherited[0]?.inheritedFromUrl;
      const title = `Inherited from ${writer.link(code(base), url)}`;
      if (namesOnlyIfInherited && url) return `${title}: ${inherited.map(({ name }) => code(name)).join(", ")}`;
      return writer.section(title, list(inherited.flatMap(signaturesOf).map((doc) => briefItem(doc, inner))));
    }),
  );
}

type Signed = Commented & Pick<Member, "signature" | "links">;

/** Each public signature, without the comment of one that only repeats the one before it. */
export function signaturesOf(doc: Signed & Pick<Member, "overloads">): Signed[] {
  if (!doc.overloads?.length) return [doc];
  return doc.overloads.map((overload, index, all) => {
    const before = all[index - 1];
    if (!before) return overload.description ? overload : { ...overload, description: doc.description };
    const repeats = (field: keyof Commented & keyof typeof overload) =>
      JSON.stringify(overload[field]) === JSON.stringify(before[field]);
    return {
      ...overload,
      ...(repeats("description") && { description: "" }),
      ...(repeats("examples") && { examples: [] }),
      ...(repeats("tags") && !isDeprecated(overload) && { tags: {} }),
    };
  });
}

function isDeprecated({ tags }: Commented): boolean {
  return "deprecated" in tags;
}

function fullItem(doc: Signed, writer: MarkdownWriter): string {
  return item(doc.signature, commentMarkdown(doc, writer));
}

function briefItem(doc: Signed, writer: MarkdownWriter): string {
  const summary = [isDeprecated(doc) && "**Deprecated**", writer.summary(doc.description)];
  return item(doc.signature, summary.filter(Boolean).join(" "));
}

function item(signature: string, comment: string): string {
  // An object's members may be parted by line breaks alone, so such lines cannot be joined.
  if (/\{\s*\n/.test(signature)) return blocks(fenced(signature, "ts"), comment);
  return labelled(code(signatureLine(signature)), comment);
}
