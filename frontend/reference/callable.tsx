import type { Documented, Member, Overload } from "../../shared/manifest/parts.ts";
import { CodeBlock } from "../components/code.tsx";
import { useT } from "../locales/docs/messages.ts";
import { Examples } from "./examples.tsx";
import { Fields, NamedFold, useFieldFinder } from "./fields.tsx";
import type { FieldFinder } from "./option-fields.ts";
import { MEMBER_ROWS, Parameters, ReturnValue, saysMore, TypeParameters } from "./parameters.tsx";
import { isWrittenInPlace, type Signatures, withoutRepeats } from "./signatures.ts";
import { Description, TagBadges, TagList } from "./tags.tsx";

/** Generated code can have thousands. The source and the JSON have the rest. */
const MAX_OVERLOADS = 200;

type Detailed = Documented & Partial<Omit<Member, "kind">>;

/**
 * What a member or an overload says below its signature, leaving out what the signature already shows.
 * @param rows How many fields of each parameter show at once.
 */
export function Details({ doc, rows = MEMBER_ROWS }: { doc: Detailed; rows?: number }) {
  const t = useT();
  const findFields = useFieldFinder();
  const inPlace = isWrittenInPlace(doc) ? doc.calls?.first[0] : undefined;
  const { typeParams = [], params = inPlace?.params ?? [], returns = inPlace?.returns, commentLinks } = doc;
  const facts = [
    typeParams.some(({ description }) => description) && {
      title: t("typeParameters"),
      content: <TypeParameters doc={doc} />,
    },
    params.some((param) => saysMore(param, findFields)) && {
      title: t("parameters"),
      content: <Parameters params={params} links={commentLinks} rows={rows} />,
    },
    returns &&
      saysMore(returns, findFields) && {
        title: t("returns"),
        content: <ReturnValue returns={returns} links={commentLinks} />,
      },
  ].flatMap((fact) => fact || []);
  return (
    <>
      <Description doc={doc} />
      <Fields of={doc} links={commentLinks} rows={doc.fields ? rows : 0} />
      {doc.calls && !inPlace && <PropertyCalls calls={doc.calls} said={doc} />}
      {facts.length > 0 && (
        <dl class="facts">
          {facts.map(({ title, content }) => (
            <div key={title}>
              <dt>{title}</dt>
              <dd>{content}</dd>
            </div>
          ))}
        </dl>
      )}
      <TagList doc={doc} />
      <Examples doc={doc} />
    </>
  );
}

/** The signatures behind the name of a property's type. Several start folded. */
function PropertyCalls({ calls: { first, count }, said }: { calls: NonNullable<Member["calls"]>; said: Documented }) {
  const t = useT();
  const signatures = first.map((call, index) => (
    <div key={call.signature}>
      <CodeBlock class="signature" code={call.signature} links={call.links} />
      <Details doc={withoutRepeats(call, first[index - 1] ?? said)} />
    </div>
  ));
  if (count === 1) return <>{signatures}</>;
  return (
    <NamedFold
      title={t("overloadCount", { count })}
      names={first.map(({ params }) => `(${params.map(({ name, rest }) => (rest ? `...${name}` : name)).join(", ")})`)}
    >
      {signatures}
      {count > first.length && <p class="summary">{t("more", { count: count - first.length })}</p>}
    </NamedFold>
  );
}

interface OverloadsProps {
  signatures: Signatures;
  /** The anchors are this, followed by `overload-1` and so on. */
  idPrefix: string;
  /** What the page has said about all of them, along with the parameters and the result of the leading one. */
  said?: Documented;
  /** How many fields of each parameter of the leading one show at once. */
  rows?: number;
}

export function Overloads({ signatures: { all, lead }, idPrefix, said, rows }: OverloadsProps) {
  const t = useT();
  return (
    <>
      <ol class="overloads">
        {all.slice(0, MAX_OVERLOADS).map((overload, index) => {
          const id = `${idPrefix}overload-${index + 1}`;
          const own = withoutRepeats(overload, said ?? all[index - 1]);
          const doc = said && overload === lead ? { ...own, typeParams: [], params: [], returns: undefined } : own;
          return (
            <li key={id} id={id}>
              <a href={`#${id}`} aria-label={t("overload", { number: index + 1 })}>
                {index + 1}
              </a>
              <div>
                <CodeBlock class="signature" code={overload.signature} links={overload.links} />
                <div class="badges">
                  <TagBadges doc={doc} />
                </div>
                <Details doc={doc} rows={overload === lead ? rows : 0} />
              </div>
            </li>
          );
        })}
      </ol>
      {all.length > MAX_OVERLOADS && <p class="summary">{t("more", { count: all.length - MAX_OVERLOADS })}</p>}
    </>
  );
}

/** Whether any overload has more to show than its signature and what was said of them all. */
export function haveOwnDetails(overloads: Overload[], said: Documented, findFields: FieldFinder): boolean {
  return overloads
    .map((overload) => withoutRepeats(overload, said))
    .some(({ description, tags, examples = [], typeParams = [], params, returns }) => {
      const texts = [description, ...Object.keys(tags), ...examples, ...typeParams.map((param) => param.description)];
      return texts.some(Boolean) || [...params, returns].some((typed) => saysMore(typed, findFields));
    });
}
