import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Documented, Member, Param, Returns } from "../../shared/manifest/parts.ts";
import { Badge } from "../components/badge.tsx";
import { Code } from "../components/code.tsx";
import { Prose, Subject } from "../components/prose.tsx";
import { Summary } from "../components/summary.tsx";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/docs/messages.ts";
import { linksIn } from "./links.ts";
import { type Field, fieldsOf } from "./option-fields.ts";

type Signed = Documented & Partial<Pick<Member, "signature" | "links" | "typeParams">>;
type CommentLinks = Record<string, string> | undefined;

/** An options type with more fields than this starts folded. */
const FEW_FIELDS = 12;
/** About what a field's row takes, with its link, type and summary. */
const FIELD_BYTES = 500;

interface ParametersProps {
  params: Param[];
  links: CommentLinks;
  /** Among many signatures, the fields of named types start folded. */
  compact?: boolean;
}

export function Parameters({ params, links, compact }: ParametersProps) {
  const manifest = useContext(Subject)?.manifest;
  const { allowance } = usePage();
  const t = useT();
  return (
    <ul class="params">
      {params.map((param) => {
        const all = fieldsOf(param, manifest);
        // Hundreds of methods may take one options type. Its own page has the fields that no longer fit here.
        const fields: Field[] = allowance.takeRepeat(all.length * FIELD_BYTES) ? all : (param.fields ?? []);
        const isOpen = param.fields !== undefined || (!compact && fields.length <= FEW_FIELDS);
        return (
          <FieldRow key={param.name} field={param} links={links}>
            {fields.length > 0 && (
              <details class="fold" open={isOpen}>
                <summary>{t("fields", { count: fields.length })}</summary>
                <ul class="params">
                  {fields.map((field) => (
                    <FieldRow key={field.name} field={field} links={field.commentLinks ?? links} />
                  ))}
                </ul>
              </details>
            )}
          </FieldRow>
        );
      })}
    </ul>
  );
}

function FieldRow({ field, links, children }: { field: Field; links: CommentLinks; children?: ComponentChildren }) {
  const t = useT();
  const name = field.rest ? `...${field.name}` : field.name;
  return (
    <li>
      <div class="param-head">
        <code class="param-name">{field.url ? <a href={field.url}>{name}</a> : name}</code>
        {field.type && <Code code={field.type} links={field.links} />}
        {field.optional && !field.rest && <small>{t("optional")}</small>}
        {field.default && (
          <small>
            {t("defaultsTo")} <Code code={field.default} />
          </small>
        )}
        {field.deprecated && <Badge tone="warning">{t("deprecated")}</Badge>}
      </div>
      {field.url ? <Summary text={field.description} /> : <Prose text={field.description} links={links} />}
      {children}
    </li>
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
      {returns.fields && <Parameters params={returns.fields} links={links} compact />}
    </div>
  );
}

/** Whether a table of these parameters would say more than their signature does. */
export function saysMore(params: Param[], manifest: DocManifest | undefined): boolean {
  return params.some(
    (param) => param.description || param.default || fieldsOf(param, manifest).some((field) => field.description),
  );
}
