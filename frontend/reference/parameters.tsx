import type { Documented, Member, Param, Returns } from "../../shared/manifest/parts.ts";
import { Code } from "../components/code.tsx";
import { Prose } from "../components/prose.tsx";
import { type CommentLinks, FieldRow, Fields } from "./fields.tsx";
import { linksIn } from "./links.ts";
import type { FieldFinder } from "./option-fields.ts";

type Signed = Documented & Partial<Pick<Member, "signature" | "links" | "typeParams">>;

/** The fields of a parameter that show at once, where it is of the page's own function or constructor. */
export const PAGE_ROWS = 40;
/** The fields of a member's parameter that show at once. More would push the next member far away. */
export const MEMBER_ROWS = 8;

/** @param rows How many fields of each parameter show at once. */
export function Parameters({
  params,
  links,
  rows = MEMBER_ROWS,
}: {
  params: Param[];
  links: CommentLinks;
  rows?: number;
}) {
  return (
    <ul class="params">
      {params.map((param) => (
        <FieldRow key={param.name} field={param} links={links}>
          <Fields of={param} links={links} rows={rows} />
        </FieldRow>
      ))}
    </ul>
  );
}

export function TypeParameters({ doc }: { doc: Signed }) {
  const { typeParams = [], commentLinks: links, signature = "" } = doc;
  return (
    <ul class="params">
      {typeParams.map(({ name, constraint, description = "", default: fallback }) => {
        const type = constraint ? `extends ${constraint}` : "";
        const field = {
          name,
          type,
          description,
          default: fallback,
          optional: false,
          links: linksIn(type, { signature, links: doc.links }),
        };
        return <FieldRow key={name} field={field} links={links} />;
      })}
    </ul>
  );
}

export function ReturnValue({ returns, links }: { returns: Returns; links: CommentLinks }) {
  return (
    <div class="returns">
      <Code code={returns.type} links={returns.links} />
      <Prose text={returns.description} links={links} />
      <Fields of={returns} links={links} />
    </div>
  );
}

/** Whether a parameter or a result has more to say than its signature does. */
export function saysMore(typed: Param | Returns, findFields: FieldFinder): boolean {
  return Boolean(typed.description || ("default" in typed && typed.default) || typed.values || findFields(typed));
}
