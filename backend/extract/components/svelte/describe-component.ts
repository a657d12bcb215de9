import type { ComponentDoc } from "../../../../shared/manifest/component.ts";
import type { Documented, TypeParam } from "../../../../shared/manifest/parts.ts";
import { memoizeByName } from "../../../../shared/memoize.ts";
import { type FileSet, readText } from "../../../package/file-set.ts";
import { documentedOf } from "../../svelte-source/comments.ts";
import { readComponentComment } from "../../svelte-source/read-source.ts";
import { each } from "../../typescript/batch.ts";
import { type Describer, withCommentLinks } from "../../typescript/describe/context.ts";
import { describeBase, type Subject } from "../../typescript/describe/symbol.ts";
import { printKey } from "../../typescript/print/names.ts";
import { commentOf } from "../../typescript/symbols/comments.ts";
import type { FoundComponent } from "../../typescript/symbols/found-component.ts";
import { type Exported, walkExported } from "../../typescript/symbols/list-exports.ts";
import { facetComment } from "../../typescript/symbols/symbol-comment.ts";
import { TypeResolver } from "../model/resolved-type.ts";
import { type ComponentBody, describeBody } from "./component-body.ts";
import { isGenerated } from "./render-function.ts";

/** Enough to make round trips cheap, while the questions in flight stay few and later batches reuse their answers. */
const BATCH_SIZE = 50;

const bodies = new WeakMap<FoundComponent, ComponentBody>();

/** Reads the components among some exports, each once: an icon set has thousands, and each under several names. */
export function readComponents(describer: Describer, exports: readonly Exported[]): void {
  const components = [...new Set([...walkExported(exports)].flatMap(({ component }) => component ?? []))];
  const resolver = new TypeResolver(describer.checker);
  for (let start = 0; start < components.length; start += BATCH_SIZE) {
    describer.api.batch(
      each(components.slice(start, start + BATCH_SIZE), function* (component) {
        bodies.set(component, yield* describeBody(describer, component, resolver));
      }),
    );
  }
}

/** Describes one name of a component that `readComponents` has read. */
export function describeComponent(describer: Describer, subject: Subject): ComponentDoc {
  const { exported, facet } = subject;
  const body = exported.component && bodies.get(exported.component);
  if (!exported.component || !body) throw new Error(`The component at ${subject.url} was not read`);
  const { origin, name: declaredName } = exported.component;
  const { name, sourceLocation, url, ...outer } = describeBase(describer, subject);
  // A comment on the name that is exported comes first, then the source's own, then that of its declarations.
  const comments = [
    exported.comment !== undefined || facet.nodes[0] !== origin ? outer : undefined,
    body.source?.comment,
    isGenerated(origin) ? undefined : documentedOf(commentOf(origin)),
  ].filter((comment) => comment !== undefined);
  return {
    name,
    ...(declaredName && declaredName !== name && { displayName: declaredName }),
    ...withCommentLinks(describer, firstSaid(comments), origin),
    signature: signatureOf(name === "default" ? (declaredName ?? name) : name, body.api.typeParams),
    links: [],
    ...body.api,
    sourceLocation: body.source?.sourceLocation ?? sourceLocation,
    url,
  };
}

/** A component's description and tags, without reading its props. */
export function componentComment(exported: Exported): Documented {
  const { component, facets } = exported;
  const [facet] = facets;
  if (!component || !facet) return { description: "", tags: {} };
  const { origin, pkg, sourceFile } = component;
  const isRenamed = exported.comment !== undefined || facet.nodes[0] !== origin;
  return firstSaid([
    ...(isRenamed ? [documentedOf(facetComment(exported, facet))] : []),
    ...(sourceFile ? [sourceCommentOf(pkg.files, sourceFile)] : []),
    ...(isGenerated(origin) ? [] : [documentedOf(commentOf(origin))]),
  ]);
}

const sourceCommentOf = memoizeByName((files: FileSet, file: string) =>
  readComponentComment(readText(files, file) ?? ""),
);

/** Takes the description, each tag and the examples from the first comment that has them. */
function firstSaid(comments: Documented[]): Documented & { examples: string[] } {
  const lastFirst = comments.toReversed();
  const tags = Object.fromEntries(lastFirst.flatMap((comment) => Object.entries(comment.tags)));
  const repeated = comments.flatMap((comment) =>
    Object.entries(comment.repeatedTags ?? {}).filter(([name]) => comment.tags[name] === tags[name]),
  );
  const { examples = [], exampleCaptions } = comments.find((comment) => comment.examples?.length) ?? {};
  return {
    description: comments.find(({ description }) => description)?.description ?? "",
    tags,
    ...(repeated.length > 0 && { repeatedTags: Object.fromEntries(repeated) }),
    examples,
    ...(exampleCaptions && { exampleCaptions }),
  };
}

function signatureOf(name: string, typeParams: TypeParam[]): string {
  const written = typeParams.map(({ name, constraint, default: fallback }) =>
    [name, constraint && `extends ${constraint}`, fallback && `= ${fallback}`].filter(Boolean).join(" "),
  );
  return `component ${printKey(name)}${written.length > 0 ? `<${written.join(", ")}>` : ""}`;
}
