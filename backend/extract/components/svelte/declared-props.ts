import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { append } from "../../../../shared/collections.ts";
import { MAX_PROPS_VARIANTS } from "../../limits.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { reportAt } from "../../typescript/describe/context.ts";
import { declaredMembers } from "../../typescript/symbols/member-groups.ts";
import { unionMembers } from "../../typescript/type-members.ts";
import { isInPackage } from "../model/field.ts";
import { sharedPropertiesOf } from "../model/types.ts";
import type { ComponentContext } from "./context.ts";

/** The properties of a props type, each with its symbol in every branch of a union that has it. */
export interface DeclaredProps {
  byName: Map<string, TsSymbol[]>;
  branchCount: number;
  /** The names that were asked about, where not all properties were fetched. */
  asked?: ReadonlySet<string>;
}

export function* listDeclaredProps(context: ComponentContext): CompilerQuery<DeclaredProps> {
  const { describer, type, shape, origin, source } = context;
  const inSource = source?.props ?? [];
  const { checker } = describer;
  const branches = yield* unionMembers(type.props);
  if (branches.length > MAX_PROPS_VARIANTS) {
    const message = `Props are read from the first ${MAX_PROPS_VARIANTS} of the ${branches.length} variants of a props type.`;
    reportAt(describer, origin, "svelte-props-limit", message);
  }
  // An attribute set has over 400 properties, and fetching them for each component takes most of a library's time.
  const asked = shape.isOpaque ? undefined : new Set([...shape.names, ...inSource.map(({ name }) => name)]);
  const lists = yield* each(branches.slice(0, MAX_PROPS_VARIANTS), function* (branch) {
    if (!asked) return sharedPropertiesOf(checker, branch);
    const found = yield* each([...asked], (name) => checker.getPropertyOfType.gen(branch, name));
    return found.filter((symbol) => symbol !== undefined);
  });
  // With a part that is missing, an intersection is `any`, but the other parts still say what they say.
  const isLost = shape.isIncomplete && lists.every((list) => list.length === 0);
  const members = isLost ? [...shape.containers.keys()].flatMap(declaredMembers).filter(isNamedMember) : [];
  const salvaged = yield* each(members, (member) => checker.getSymbolOfNode.gen(member));
  const byName = new Map<string, TsSymbol[]>();
  for (const symbol of [...lists.flat(), ...salvaged]) {
    if (symbol && !symbol.name.startsWith("$$")) append(byName, symbol.name, symbol);
  }
  return { byName, branchCount: lists.length, asked };
}

function isNamedMember(node: Node): boolean {
  return ast.isPropertySignatureDeclaration(node) || ast.isMethodSignatureDeclaration(node);
}

/** A property with no declaration was made from a key, by a mapped type. */
export function isDeclaredInPackage(context: ComponentContext, symbols: TsSymbol[]): boolean {
  return symbols.some(
    ({ declarations }) => declarations.length === 0 || declarations.some(({ path }) => isInPackage(context, path)),
  );
}
