import { useContext } from "preact/hooks";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Documented, Member, Overload } from "../../shared/manifest/parts.ts";
import { CodeBlock } from "../components/code.tsx";
import { Subject } from "../components/prose.tsx";
import { useT } from "../locales/docs/messages.ts";
import { Examples } from "./examples.tsx";
import { Parameters, ReturnValue, saysMore, TypeParameters } from "./parameters.tsx";
import { Description, TagBadges, TagList } from "./tags.tsx";

/** Generated code can have thousands. The source and the JSON have the rest. */
const MAX_OVERLOADS = 200;

type Callable = Documented & Pick<Member, "typeParams" | "params" | "returns" | "fields">;

/** What a member or an overload says below its signature, leaving out what the signature already shows. */
export function Details({ doc }: { doc: Callable }) {
  const t = useT();
  const manifest = useContext(Subject)?.manifest;
  const { typeParams = [], params = [], fields, returns, commentLinks } = doc;
  const facts = [
    typeParams.some(({ description }) => description) && {
      title: t("typeParameters"),
      content: <TypeParameters doc={doc} />,
    },
    saysMore(params, manifest) && {
      title: t("parameters"),
      content: <Parameters params={params} links={commentLinks} compact />,
    },
    fields && {
      title: t("fields", { count: fields.length }),
      content: <Parameters params={fields} links={commentLinks} compact />,
    },
    returns &&
      (returns.description || returns.fields) && {
        title: t("returns"),
        content: <ReturnValue returns={returns} links={commentLinks} />,
      },
  ].flatMap((fact) => fact || []);
  return (
    <>
      <Description doc={doc} />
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

interface OverloadsProps {
  overloads: Overload[];
  /** The anchors are this, followed by `overload-1` and so on. */
  idPrefix: string;
  /** What the page has said about all of them. */
  said?: Documented;
}

export function Overloads({ overloads, idPrefix, said }: OverloadsProps) {
  const t = useT();
  return (
    <>
      <ol class="overloads">
        {overloads.slice(0, MAX_OVERLOADS).map((overload, index) => {
          const id = `${idPrefix}overload-${index + 1}`;
          const doc = withoutRepeats(overload, said ?? overloads[index - 1]);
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
                <Details doc={doc} />
              </div>
            </li>
          );
        })}
      </ol>
      {overloads.length > MAX_OVERLOADS && (
        <p class="summary">{t("more", { count: overloads.length - MAX_OVERLOADS })}</p>
      )}
    </>
  );
}

/** Whether any overload has more to show than its signature and what was said of them all. */
export function haveOwnDetails(overloads: Overload[], said: Documented, manifest: DocManifest): boolean {
  return overloads
    .map((overload) => withoutRepeats(overload, said))
    .some(({ description, tags, examples = [], typeParams = [], params, returns }) => {
      const texts = [description, returns.description, returns.fields, ...Object.keys(tags), ...examples];
      return texts.some(Boolean) || typeParams.some((param) => param.description) || saysMore(params, manifest);
    });
}

/** Overloads often share one comment, which is worth reading once. A deprecation is worth repeating. */
function withoutRepeats(overload: Overload, said: Documented | undefined): Overload {
  if (!said) return overload;
  const isNew = ([name, text]: [string, string]) => name === "deprecated" || said.tags[name] !== text;
  const hasSameExamples = overload.examples?.every((example) => said.examples?.includes(example));
  return {
    ...overload,
    description: overload.description === said.description ? "" : overload.description,
    tags: Object.fromEntries(Object.entries(overload.tags).filter(isNew)),
    examples: hasSameExamples ? [] : overload.examples,
  };
}
