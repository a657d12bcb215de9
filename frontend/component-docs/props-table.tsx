import type { Component } from "../../shared/components.ts";
import type { Prop } from "../../shared/manifest/component.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { Code } from "../components/code.tsx";
import { Prose } from "../components/prose.tsx";
import { Table } from "../components/table.tsx";
import { useT } from "../locales/components/messages.ts";
import { Details } from "../reference/callable.tsx";
import { SourceLink } from "../reference/source-link.tsx";
import { bindingFor } from "./frameworks.ts";
import {
  originOf,
  otherName,
  propComment,
  shownDefault,
  shownParams,
  spelledOutType,
  splitBorrowed,
} from "./outline.ts";
import { CodeList, ContentParams, Elements, Row } from "./rows.tsx";

interface TableProps {
  doc: Component;
  props: Prop[];
}

export function PropsTable({ doc, props }: TableProps) {
  const t = useT();
  const { main, borrowed } = splitBorrowed(props);
  return (
    <>
      <Rows doc={doc} props={main} />
      {borrowed.map(([origin, group]) => (
        <details key={origin} class="fold">
          <summary>{t("borrowed", { count: String(group.length), origin })}</summary>
          <Rows doc={doc} props={group} />
        </details>
      ))}
    </>
  );
}

function Rows({ doc, props }: TableProps) {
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
          doc={doc}
          prop={prop}
          hasDefaults={hasDefaults}
          showsOrigin={hasOwnProps || prop.inheritedFrom?.package !== undefined}
        />
      ))}
    </Table>
  );
}

function PropRow({
  doc,
  prop,
  hasDefaults,
  showsOrigin,
}: {
  doc: Component;
  prop: Prop;
  hasDefaults: boolean;
  showsOrigin: boolean;
}) {
  const t = useT();
  const comment = propComment(prop);
  const resolved = spelledOutType(prop);
  const fallback = shownDefault(prop);
  const origin = showsOrigin && originOf(prop);
  const note = otherName(doc, prop);
  const badges = (
    <>
      {!prop.optional && <Badge tone="danger">{t("required")}</Badge>}
      {prop.bindable && <Badge tone="accent">{bindingFor(doc, prop) ?? t("bindable")}</Badge>}
    </>
  );
  return (
    <Row anchor={memberAnchor(prop)} name={prop.name} doc={comment} badges={badges} note={note}>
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
export function RestProps({ doc }: { doc: Component }) {
  const t = useT();
  const targets = doc.restProps?.to ?? [];
  if (doc.extends.length === 0 && !doc.restProps && !doc.requiresOneOf) return null;
  return (
    <div class="rest-props">
      {doc.requiresOneOf && (
        <p>
          {t("requiresOneOf")} <CodeList items={doc.requiresOneOf.map((names) => names.join(" + "))} />
        </p>
      )}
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
      {doc.restProps && doc.extends.length + targets.length === 0 && <p>{t("restOnly")}</p>}
      <Prose text={doc.restProps?.description ?? ""} />
    </div>
  );
}
