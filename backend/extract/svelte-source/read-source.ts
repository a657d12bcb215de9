import type { ComponentDoc, ContextUse, Internal } from "../../../shared/manifest/component.ts";
import type { Diagnostic, Documented, Member, SourceLocation } from "../../../shared/manifest/parts.ts";
import { type DocComment, emptyComment, parseCommentText } from "../comments/parse.ts";
import { joinParagraphs } from "../comments/text.ts";
import { findBlocks } from "./blocks.ts";
import { documentedOf } from "./comments.ts";
import { ComponentFile } from "./component-file.ts";
import { reactiveStatements } from "./computed.ts";
import { readContexts } from "./contexts.ts";
import { COMPONENT_TAGS, type DeclaringTag, declaringTags } from "./declaring-tags.ts";
import { findDispatchers, findEvents, mergeEvents, taggedEvents } from "./events.ts";
import { findInternals, toInternals } from "./internals.ts";
import { findComponentComment, markupEventTags, withoutName } from "./markup-comments.ts";
import { readMembers } from "./members.ts";
import { isLegacyProp, readLegacyProps, readRunesProps, type SourceProp } from "./props.ts";
import { readRestProps, taggedBases } from "./rest-props.ts";
import { findSlots, mergeSlots } from "./slots.ts";
import { withSnippetTags } from "./snippets.ts";
import { splitHidden } from "./split-hidden.ts";
import { readSvelte2, type Svelte2Parts } from "./svelte2.ts";
import { callTo, ofType } from "./syntax.ts";
import { readGenerics } from "./type-params.ts";
import { ShapeReader } from "./written-types.ts";

/** What a `.svelte` file says of its component, with no checker to follow imports or infer types. */
export interface ComponentSource
  extends Pick<ComponentDoc, "syntax" | "typeParams" | "extends" | "restProps" | "events" | "slots" | "members"> {
  comment: Documented;
  sourceLocation: SourceLocation;
  /** Its author wrote a type for its props as a whole. */
  hasPropsType: boolean;
  /** The functions that it dispatches events with. */
  dispatchers: string[];
  /** What it calls `setContext`. */
  contextSetters: string[];
  props: SourceProp[];
  moduleExports: Member[];
  contexts: ContextUse[];
  internals: Internal[];
  /** The names that tags hide, which its declarations may still list. */
  hidden: Record<"props" | "events" | "slots" | "members", string[]>;
  /** Set where all of the file, or its markup, could not be read. */
  problem?: Required<Diagnostic> & { lost: "markup" | "all" };
}

type ScriptFacts = Omit<ComponentSource, "comment" | "sourceLocation" | "problem">;

const RUNES = ["$props", "$props.id", "$state", "$state.raw", "$derived", "$derived.by", "$effect", "$effect.pre"];

/**
 * Reads the text of a `.svelte` file. It does not throw on bad syntax: see `problem`.
 * @param pkg The package that holds the file, where that is not the one being documented.
 */
export function readComponentSource(text: string, path = "Component.svelte", pkg?: string): ComponentSource {
  const file = new ComponentFile(path, text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), pkg);
  const marked = findComponentComment(file);
  const tags = [
    ...(marked ? declaringTags(marked.text, marked, COMPONENT_TAGS, true) : []),
    ...file.comments.declaring(...COMPONENT_TAGS),
    ...markupEventTags(file),
  ];
  const svelte2 = readSvelte2(file);
  const comment = marked ? parseCommentText(marked.text) : (scriptComment(file) ?? svelte2?.comment ?? emptyComment());
  const problem = svelte2 ? undefined : describeProblem(file);
  return {
    ...(svelte2 ? fromSvelte2(file, svelte2, tags) : readParts(file, tags)),
    comment: documentedOf(comment),
    sourceLocation: file.locate({ start: 0 }),
    ...(problem && { problem }),
  };
}

/** A component's description and tags alone. The file is parsed only where a script may hold them. */
export function readComponentComment(text: string): Documented {
  const marked = findComponentComment({ text, blocks: findBlocks(text) });
  if (marked) return documentedOf(parseCommentText(marked.text));
  const mayHaveOne = text.includes("@component") || text.includes("export default");
  return mayHaveOne ? readComponentSource(text).comment : { description: "", tags: {} };
}

function readParts(file: ComponentFile, tags: DeclaringTag[]): ScriptFacts {
  const runes = usesRunes(file);
  const shapes = new ShapeReader(file);
  const { props: taken, hidden, shape, restNames } = (runes ? readRunesProps : readLegacyProps)(file, shapes);
  const { props, otherTags } = runes ? withSnippetTags(file, shapes, taken, tags) : { props: taken, otherTags: tags };
  const restProps = readRestProps(file, restNames, tags);
  const instanceExports = file.exports.filter((e) => e.script === "instance" && e.binding?.kind !== "type");
  const exported = instanceExports.filter((candidate) => runes || !isLegacyProp(candidate));
  const members = readMembers(file, exported);
  const [events, hiddenEvents] = splitHidden(mergeEvents(findEvents(file, shapes, tags)));
  const [slots, hiddenSlots] = splitHidden(mergeSlots(findSlots(file, shapes, otherTags)));
  const hiddenMembers = exported.map(({ name }) => name).filter((name) => !members.some((m) => m.name === name));
  return {
    syntax: runes ? "runes" : "legacy",
    typeParams: readGenerics(file, tags),
    hasPropsType: shape !== undefined,
    dispatchers: findDispatchers(file).map(({ name }) => name),
    contextSetters: file.namesOf("setContext"),
    extends: [...(shape?.bases ?? []), ...taggedBases(tags)],
    ...(restProps && { restProps }),
    props,
    events,
    slots,
    members,
    moduleExports: readMembers(
      file,
      file.exports.filter(({ script }) => script === "module"),
    ),
    contexts: readContexts(file),
    internals: toInternals(file, findInternals(file, runes)),
    hidden: { props: hidden, events: hiddenEvents, slots: hiddenSlots, members: hiddenMembers },
  };
}

function fromSvelte2(file: ComponentFile, parts: Svelte2Parts, tags: DeclaringTag[]): ScriptFacts {
  const [events] = splitHidden(mergeEvents([...taggedEvents(file, tags), ...parts.events]));
  const [slots] = splitHidden(mergeSlots(parts.slots));
  return {
    syntax: "svelte2",
    typeParams: [],
    hasPropsType: false,
    dispatchers: [],
    contextSetters: [],
    extends: [],
    props: parts.props,
    events,
    slots,
    members: parts.members,
    moduleExports: [],
    contexts: [],
    internals: toInternals(file, parts.findings),
    hidden: { props: [], events: [], slots: [], members: [] },
  };
}

/** As the compiler decides, except that snippets count too: a component that has only those is written for Svelte 5. */
function usesRunes(file: ComponentFile): boolean {
  if (file.parsed.problem?.lost === "all") return RUNES.some((rune) => file.text.includes(`${rune}(`));
  const option = file.parsed.root.options?.runes;
  if (option !== undefined) return option;
  if (file.nodes.some((node) => node.type === "CallExpression" && callTo(node, ...RUNES))) return true;
  const isLegacy = file.exports.some(isLegacyProp) || reactiveStatements(file).length > 0;
  return !isLegacy && ofType(file.nodes, "RenderTag", "SnippetBlock").length > 0;
}

/** A script's doc comment that has the `@component` tag, whose text belongs to the description. */
function scriptComment(file: ComponentFile): DocComment | undefined {
  const comment = file.comments.withTag("component");
  const text = comment?.tags.find(({ name }) => name === "component")?.text;
  return comment && { ...comment, description: joinParagraphs([comment.description, withoutName(text ?? "", true)]) };
}

function describeProblem(file: ComponentFile): ComponentSource["problem"] {
  const { problem } = file.parsed;
  if (!problem) return undefined;
  const shown = problem.lost === "markup" ? "its scripts and declarations say" : "its declarations say";
  const message = `${file.path} does not parse, so it shows only what ${shown}. ${problem.message.replace(/\.?$/, ".")}`;
  const { line } = file.locate({ start: problem.offset });
  return { code: "svelte-parse-error", message, file: file.path, line, lost: problem.lost };
}
