import type * as ESTree from "estree";
import type { Internal } from "../../../shared/manifest/component.ts";
import type { Member } from "../../../shared/manifest/parts.ts";
import { type DocComment, hasTag } from "../comments/parse.ts";
import { blankOut } from "./blocks.ts";
import { documentedOf, taggedType } from "./comments.ts";
import type { ComponentFile } from "./component-file.ts";
import { dispatchedEvents, type EventMention } from "./events.ts";
import type { Finding } from "./internals.ts";
import { markupCommentBefore } from "./markup-comments.ts";
import { readMethod } from "./members.ts";
import type { SourceProp } from "./props.ts";
import type { SlotMention } from "./slots.ts";
import { boundNames, dottedName, evidentType, isFunction, keyName, type Node, ofType, stringValue } from "./syntax.ts";

export interface Svelte2Parts {
  comment: DocComment;
  props: SourceProp[];
  members: Member[];
  events: EventMention[];
  slots: SlotMention[];
  findings: Finding[];
}

interface Entry {
  name: string;
  value: Node;
  at: ESTree.Property;
  comment: DocComment;
}

const INTERNAL_SECTIONS = {
  components: "component",
  computed: "computed",
  helpers: "helper",
  actions: "action",
  transitions: "transition",
  animations: "transition",
} as const satisfies Record<string, Internal["kind"]>;

const START_TAG = /<([A-Za-z][\w:.-]*)((?:"[^"]*"|'[^']*'|[^"'<>])*)>?/g;

/** Svelte 2's `export default { data, computed, methods, … }`, which later versions forbid. */
export function findSvelte2Options(file: ComponentFile): ESTree.ExportDefaultDeclaration | undefined {
  const statements = ofType(file.instanceStatements, "ExportDefaultDeclaration");
  return statements.find(({ declaration }) => declaration.type === "ObjectExpression");
}

/** Undefined for a component of any later version. */
export function readSvelte2(file: ComponentFile): Svelte2Parts | undefined {
  const statement = findSvelte2Options(file);
  if (statement?.declaration.type !== "ObjectExpression") return undefined;
  const options = entriesOf(file, statement.declaration);
  const section = (name: string) => entriesOf(file, options.find((option) => option.name === name)?.value);
  const [data, methods] = [section("data"), section("methods")];
  const markup = readMarkup(file);
  const ownComment = file.comments.at(statement);
  return {
    comment: ownComment.description ? ownComment : markupCommentBefore(file, { start: firstTagOffset(file) }),
    props: data.filter(isPublic).map((entry) => toProp(file, entry)),
    members: methods
      .filter(isPublic)
      .flatMap(({ name, value, comment, at }) => (isFunction(value) ? readMethod(file, name, value, comment, at) : [])),
    events: [...dispatchedEvents(file, ["this.fire", "self.fire", "component.fire"]), ...markup.events],
    slots: markup.slots,
    findings: [
      ...data.filter((entry) => !isPublic(entry)).map((entry) => toFinding(file, "state", entry)),
      ...methods.filter((entry) => !isPublic(entry)).map((entry) => toFinding(file, "method", entry)),
      ...Object.entries(INTERNAL_SECTIONS).flatMap(([name, kind]) =>
        section(name).map((entry) => toFinding(file, kind, entry)),
      ),
      ...markup.findings,
    ],
  };
}

/** The properties of an object literal, or of the one that a function returns. */
function entriesOf(file: ComponentFile, node: Node | null | undefined): Entry[] {
  if (isFunction(node)) {
    const { body } = node;
    return entriesOf(file, body.type === "BlockStatement" ? ofType(body.body, "ReturnStatement")[0]?.argument : body);
  }
  const object = node?.type === "Identifier" ? file.bindings.get(node.name)?.value : node;
  if (object !== node && isFunction(object)) return entriesOf(file, object);
  const properties = object?.type === "ObjectExpression" ? ofType(object.properties, "Property") : [];
  return properties.flatMap((at) => {
    const name = at.computed ? undefined : keyName(at.key);
    return name === undefined ? [] : [{ name, value: at.value, at, comment: file.comments.at(at) }];
  });
}

function isPublic({ comment }: Entry): boolean {
  return !comment.hidden && !hasTag(comment, "protected");
}

function toProp(file: ComponentFile, { name, value, at, comment }: Entry): SourceProp {
  const written = taggedType(comment);
  return {
    ...documentedOf(comment),
    name,
    type: written ?? evidentType(value) ?? "any",
    typeIsWritten: written !== undefined,
    optional: true,
    default: file.code(value),
    bindable: false,
    kind: "value",
    sourceLocation: file.locate(at),
  };
}

function toFinding(file: ComponentFile, kind: Internal["kind"], { name, value, at, comment }: Entry): Finding {
  const importPath = kind === "component" ? stringValue(value) : undefined;
  const from = importPath ?? file.imports.get(dottedName(value) ?? "")?.from;
  const dependencies = isFunction(value) ? value.params.flatMap(boundNames).map((id) => id.name) : [];
  return { kind, name, at, comment, ...(from && { importPath: from }), ...(kind === "computed" && { dependencies }) };
}

function firstTagOffset(file: ComponentFile): number {
  const [first] = file.parsed.blocks;
  if (first?.tag !== "!--" || file.text.slice(0, first.start).trim() !== "") return 0;
  return first.end;
}

/** Today's parser rejects Svelte 2's directives, so its markup is read tag by tag. */
function readMarkup(file: ComponentFile): Pick<Svelte2Parts, "events" | "slots" | "findings"> {
  const found: Pick<Svelte2Parts, "events" | "slots" | "findings"> = { events: [], slots: [], findings: [] };
  for (const tag of blankOut(file.text, file.parsed.blocks).matchAll(START_TAG)) {
    const [, element = "", attributes = ""] = tag;
    const at = { start: tag.index };
    const comment = markupCommentBefore(file, at);
    const item = { ...documentedOf(comment), sourceLocation: file.locate(at) };
    if (element === "slot") {
      found.slots.push({ ...item, name: attributes.match(/\bname=["']?([^"'\s/]+)/)?.[1] ?? "default", params: [] });
    }
    for (const [, name = ""] of attributes.matchAll(/\bfire\(\s*["']([^"']+)/g)) {
      found.events.push({ ...item, name, kind: "dispatched" });
    }
    for (const [, directive = ""] of attributes.matchAll(/\son:([\w:|-]+)(?=[\s/]|$)/g)) {
      const [name = "", ...modifiers] = directive.split("|");
      found.events.push({ ...item, name, kind: "forwarded", from: [element], ...(modifiers[0] && { modifiers }) });
    }
    for (const [, name = ""] of attributes.matchAll(/\sref:([\w$]+)/g)) {
      found.findings.push({ kind: "ref", name, element, at, comment });
    }
  }
  return found;
}
