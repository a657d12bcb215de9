import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import type { Field, ObjectType } from "../../shared/manifest/parts.ts";
import { Badge } from "../components/badge.tsx";
import { Clamped } from "../components/clamped.tsx";
import { Code } from "../components/code.tsx";
import { Prose, Subject } from "../components/prose.tsx";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/docs/messages.ts";
import {
  allFields,
  defaultCode,
  type FieldFinder,
  fieldFinder,
  keyOfField,
  MAX_OTHERS,
  type Typed,
  weightOfField,
} from "./option-fields.ts";

export type CommentLinks = Record<string, string> | undefined;

/** About as many as fill the line of a closed fold. */
const NAMES_IN_SUMMARY = 20;
/** In characters. A longer comment starts cut short, so that the next field is in sight. */
const LONG_COMMENT = 700;
/** More literals than this take several lines, and start folded. */
const FEW_VALUES = 12;
/** What a field takes where it is only named, with a link to its first place. */
const NAME_BYTES = 60;
/** A fold for fewer rows than this saves no room. */
const FEW_ROWS = 4;

export function useFieldFinder(): FieldFinder {
  const subject = useContext(Subject);
  return fieldFinder(subject?.manifest, subject?.symbol?.doc);
}

interface FoldProps {
  title: ComponentChildren;
  /** What it holds, which it names while it is closed. */
  names: string[];
  id?: string;
  open?: boolean;
  class?: string;
  children: ComponentChildren;
}

export function NamedFold({ title, names, id, open, class: className, children }: FoldProps) {
  return (
    <details class={className ? `fold ${className}` : "fold"} id={id} open={open}>
      <summary>
        <span>{title}</span>
        <code class="names" aria-hidden="true">
          {[...new Set(names)].slice(0, NAMES_IN_SUMMARY).join(", ")}
        </code>
      </summary>
      {children}
    </details>
  );
}

interface FieldsProps {
  of: Typed;
  links: CommentLinks;
  /** How many rows show at once. With none, the whole list starts folded, as one that the page has had does. */
  rows?: number;
  /** The objects that it stands inside, which a recursive type leads back to. */
  inside?: ObjectType[];
}

/** The values and the fields of a type. */
export function Fields({ of: typed, links, rows = 0, inside = [] }: FieldsProps) {
  const object = useFieldFinder()(typed);
  return (
    <>
      {typed.values && <Values values={typed.values} />}
      {object && !inside.includes(object) && <ObjectFold object={object} links={links} rows={rows} inside={inside} />}
    </>
  );
}

function Values({ values }: { values: string[] }) {
  const t = useT();
  const code = <Code code={values.join(" | ")} />;
  if (values.length > FEW_VALUES)
    return (
      <NamedFold title={t("literals")} names={values}>
        <p class="values">{code}</p>
      </NamedFold>
    );
  return (
    <p class="values">
      <small>{t("oneOf")}</small> {code}
    </p>
  );
}

function ObjectFold({ object, links, rows, inside }: Required<Omit<FieldsProps, "of">> & { object: ObjectType }) {
  const { allowance } = usePage();
  const t = useT();
  const names = [...new Set(allFields(object).map(({ name }) => name))];
  const title = t("fields", { count: names.length });
  const { piece, isFirst } = allowance.pieceFor(object);
  // Hundreds of methods may take one options type.
  if (!isFirst && (inside.length > 0 || !allowance.takeRepeat(names.length * NAME_BYTES))) {
    return (
      <p class="values">
        <a class="link" href={`#fields-${piece}`}>
          {t("fieldsAbove", { count: names.length })}
        </a>
      </p>
    );
  }
  // Many methods may each have their own copy of the same fields.
  const isOpen = rows > 0 && allowance.pieceFor(names.join()).isFirst;
  return (
    <NamedFold title={title} names={names} id={isFirst ? `fields-${piece}` : undefined} open={isOpen}>
      <ObjectFields object={object} links={links} rows={isOpen ? rows : Infinity} inside={inside} />
    </NamedFold>
  );
}

export function ObjectFields({
  object,
  links,
  rows,
  inside = [],
}: Omit<FieldsProps, "of"> & { object: ObjectType; rows: number }) {
  const t = useT();
  const { fields, branches = [], others = [] } = object;
  const list = (listed: Field[]) => (
    <FieldList fields={listed} links={links} rows={rows} inside={[...inside, object]} />
  );
  return (
    <div class="fields">
      {list(fields)}
      {branches.map(({ name, fields: own }, index) => (
        <div key={`${index} ${name}`} class="branch">
          <p>
            <small>{t(index === 0 ? "branch.first" : "branch.next")}</small> {name && <Code code={name} />}
            {own.length === 0 && <small>{t("branch.empty")}</small>}
          </p>
          {list(own)}
        </div>
      ))}
      {others.length > 0 && (
        <p class="values">
          <small>{t("otherFields")}</small> <code>{others.slice(0, MAX_OTHERS).join(", ")}</code>{" "}
          {others.length > MAX_OTHERS && <small>{t("more", { count: others.length - MAX_OTHERS })}</small>}
        </p>
      )}
    </div>
  );
}

function FieldList({ fields: all, links, rows, inside }: Required<Omit<FieldsProps, "of">> & { fields: Field[] }) {
  const { allowance } = usePage();
  const t = useT();
  const placed = all.map((field) => ({ field, ...allowance.pieceFor(keyOfField(field)) }));
  // What a reader must see at once is always written out. Elsewhere, a field is repeated while there is room.
  const named = placed.filter(
    ({ field, isFirst }) => !isFirst && rows === Infinity && !allowance.takeRepeat(weightOfField(field)),
  );
  const fields = placed.filter((each) => !named.includes(each));
  const cut = fields.length < rows + FEW_ROWS ? fields.length : rows;
  const rest = fields.slice(cut);
  const list = (listed: typeof fields) => (
    <ul class="params">
      {listed.map(({ field, piece, isFirst }) => (
        <FieldRow
          key={field.name}
          id={isFirst ? `field-${piece}` : undefined}
          field={field}
          links={field.commentLinks ?? links}
        >
          <Fields of={field} links={links} inside={inside} />
        </FieldRow>
      ))}
    </ul>
  );
  return (
    <>
      {cut > 0 && list(fields.slice(0, cut))}
      {rest.length > 0 && (
        <NamedFold title={t("more", { count: rest.length })} names={rest.map(({ field }) => field.name)}>
          {list(rest)}
        </NamedFold>
      )}
      {named.length > 0 && (
        <p class="values name-cloud">
          <small>{t("asAbove")}</small>
          {named.map(({ field, piece }) => (
            <a key={piece} href={`#field-${piece}`}>
              {field.name}
            </a>
          ))}
        </p>
      )}
    </>
  );
}

interface FieldRowProps {
  field: Field;
  links: CommentLinks;
  id?: string;
  children?: ComponentChildren;
}

/** A parameter or a field, with its type and comment. */
export function FieldRow({ field, links, id, children }: FieldRowProps) {
  const t = useT();
  const name = field.rest ? `...${field.name}` : field.name;
  const value = field.default && defaultCode(field.default);
  const text = [field.deprecated, field.description, field.default && !value && `${t("tag.default")}: ${field.default}`]
    .filter(Boolean)
    .join("\n\n");
  return (
    <li id={id}>
      <div class="param-head">
        <code class="param-name">{field.url ? <a href={field.url}>{name}</a> : name}</code>
        {field.type && <Code code={field.type} links={field.links} />}
        {field.optional && !field.rest && <small>{t("optional")}</small>}
        {value && (
          <small>
            {t("defaultsTo")} <Code code={value} />
          </small>
        )}
        {field.deprecated !== undefined && <Badge tone="warning">{t("deprecated")}</Badge>}
      </div>
      <Clamped isLong={text.length > LONG_COMMENT} label={t("showMore")} class="short">
        <Prose text={text} links={links} />
      </Clamped>
      {children}
    </li>
  );
}
