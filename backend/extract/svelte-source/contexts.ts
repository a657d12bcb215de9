import type { ContextUse } from "../../../shared/manifest/component.ts";
import { documentedOf, taggedType } from "./comments.ts";
import type { ComponentFile } from "./component-file.ts";
import { constantValue } from "./constants.ts";
import { callTo, ofType, stringValue } from "./syntax.ts";

const FUNCTIONS = { set: "setContext", get: "getContext" } as const;

/** The context keys that a component sets, and those that it gets. */
export function readContexts(file: ComponentFile): ContextUse[] {
  return [...readUses(file, "set"), ...readUses(file, "get")];
}

function readUses(file: ComponentFile, access: ContextUse["access"]): ContextUse[] {
  const names = file.namesOf(FUNCTIONS[access]);
  const uses = new Map<string, ContextUse>();
  for (const call of ofType(file.nodes, "CallExpression")) {
    const key = callTo(call, ...names)?.arguments[0];
    if (!key) continue;
    const name = stringValue(constantValue(file, key)) ?? file.code(key);
    const holder = [...file.bindings.values()].find(({ value }) => value === call);
    const comment = file.comments.at(call, ...(holder?.anchors ?? []));
    const annotation = call.typeArguments?.params[0] ?? holder?.id.typeAnnotation?.typeAnnotation;
    const type = annotation ? file.code(annotation) : taggedType(comment);
    if (comment.hidden || uses.has(name)) continue;
    uses.set(name, {
      ...documentedOf(comment),
      name,
      access,
      ...(type && { type }),
      sourceLocation: file.locate(call),
    });
  }
  return [...uses.values()];
}
