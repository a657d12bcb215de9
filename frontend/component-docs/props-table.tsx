import type { ComponentDoc, Prop } from "../../shared/manifest/component.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { Code } from "../components/code.tsx";
import { Prose } from "../components/prose.tsx";
import { Table } from "../components/table.tsx";
import { useT } from "../locales/svelte/messages.ts";
import { Details } from "../reference/callable.tsx";
import { SourceLink } from "../reference/source-link.tsx";
import { originOf, propComment, shownDefault, shownParams, spelledOutType } from "./outline.ts";
import { CodeList, ContentParams, Elements, Row } from "./rows.tsx";

export function PropsTable({ props }: { props: Prop[] }) {
  const t = useT();
  if (props.length === 0) return null;
  // Where a library keeps all of its props types in one file, that says nothing about any one prop.
  const hasOwnProps = props.some(({ inheritedFrom }) => !inheritedFrom);
  const hasDefaults = props.some((prop) => shownDefault(prop) !== undefined);
  return (
    <Table columns={[t("column.name"), t("column.type"), ...(hasDefaults ? [t("column.default")] : [])]}>
      {props.map((prop) => (
        <PropRow
          key={prop.name}
          prop={prop}
          hasDefaults={hasDefaults}
          showsOrigin={hasOwnProps || prop.inheritedFrom?.package !== undefined}
        />
      ))}
    </Table>
  );
}

function PropRow({ prop, hasDefaults, showsOrigin }: { prop: Prop; hasDefaults: boolean; showsOrigin: boolean }) {
  const t = useT();
  const comment = propComment(prop);
  const resolved = spelledOutType(prop);
  const fallback = shownDefault(prop);
  const origin = showsOrigin && originOf(prop);
  const badges = (
    <>
      {!prop.optional && <Badge tone="danger">{t("required")}</Badge>}
      {prop.bindable && <Badge tone="accent">{t("bindable")}</Badge>}
    </>
  );
  return (
    <Row anchor={memberAnchor(prop)} name={prop.name} doc={comment} badges={badges}>
      <td class="row-body">
        <Code code={prop.type} links={prop.links} />
        {resolved && <Code code={`= ${resolved}`} />}
        <Details doc={comment} />
        <ContentParams params={shownParams(prop)} doc={prop} />
        {origin && prop.sourceLocation && (
          <small>
            {t("inheritedFrom")} <SourceLink location={prop.sourceLocation}>{origin}</SourceLink>
          </small>
        )}
      </td>
      {hasDefaults && (
        <td class="row-aside" data-label={t("column.default")}>
          {fallback !== undefined && <Code code={fallback} />}
        </td>
      )}
    </Row>
  );
}

/** The one line for all the attributes that a component merely passes on. */
export function RestProps({ doc }: { doc: ComponentDoc }) {
  const t = useT();
  const targets = doc.restProps?.to ?? [];
  if (doc.extends.length === 0 && !doc.restProps) return null;
  return (
    <div class="rest-props">
      {doc.extends.length > 0 && (
        <p>
          {t("extends")} <CodeList items={doc.extends} links={doc.extendsLinks} />
        </p>
      )}
      {targets.length > 0 && (
        <p>
          {t("restTo")} <Elements names={targets} />
        </p>
      )}
      {doc.extends.length + targets.length === 0 && <p>{t("restOnly")}</p>}
      <Prose text={doc.restProps?.description ?? ""} />
    </div>
  );
}
