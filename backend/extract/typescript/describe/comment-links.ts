import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { parseLinkTarget } from "../../../../shared/link-target.ts";
import { entryUrl, memberAnchor, symbolUrl } from "../../../../shared/urls.ts";
import { listEntryPoints } from "../../../package/entry-points/entry-points.ts";
import { targetUrl } from "../../links/import-urls.ts";
import { findByName } from "../links/find-by-name.ts";
import { OtherPages } from "../links/other-pages.ts";
import { originOfAlias } from "../symbols/import-origin.ts";
import { groupMembers, siblingsNamed } from "../symbols/member-groups.ts";
import type { Describer } from "./context.ts";

/** Where a `{@link}` leads: to what the name means at the declaration, else to an export, a sibling or a built-in. */
export function commentTargetUrl(describer: Describer, target: string, node: Node): string | undefined {
  const { linker, symbols, files, root } = describer;
  const { module, path } = parseLinkTarget(target);
  if (module) return moduleUrl(describer, module, path, node);
  // A namespace's own comment sees what the namespace holds.
  const body = ast.isModuleDeclaration(node) && node.body && ast.isModuleBlock(node.body) ? node.body : node;
  const from = module === "" ? node.getSourceFile() : body;
  const found = /^[\w$]+(?:[.#][\w$]+)*$/.test(path) ? findByName(describer, path, from) : undefined;
  const symbol = symbols.resolve(found?.symbol);
  const inScope = symbol && withAnchor(linker.urlOfSymbol(symbol, path), found?.rest.at(-1));
  if (inScope && found?.rest.length === 0 && files.locateSymbol(symbol)) return inScope;
  const origin = found && !symbol ? originOfAlias(describer, found.symbol, found.rest.slice(0, 1)) : undefined;
  return (
    (origin && OtherPages.of(describer, root).urlOfImported(origin)) ??
    linker.urlOfPath(path) ??
    siblingUrl(describer, path, node) ??
    inScope ??
    exportUrl(describer, path)
  );
}

/** The page of an export. What it does not declare itself, it may inherit, so a last part is taken for a member. */
function exportUrl({ linker }: Describer, path: string): string | undefined {
  const end = Math.max(path.lastIndexOf("."), path.lastIndexOf("#"));
  return (
    linker.urlOfPath(path) ??
    (end > 0 ? withAnchor(linker.urlOfPath(path.slice(0, end)), path.slice(end + 1)) : undefined)
  );
}

function withAnchor(page: string | undefined, name: string | undefined): string | undefined {
  return name && page?.startsWith("/") && !page.includes("#") ? `${page}#${memberAnchor({ name })}` : page;
}

/** In the comment of a class or of its member, a bare name may be a member of it. */
function siblingUrl({ linker }: Describer, path: string, node: Node): string | undefined {
  const [member] = groupMembers(siblingsNamed(node, path));
  const declared = member?.nodes[0];
  const owner = declared && (ast.isParameterDeclaration(declared) ? declared.parent.parent : declared.parent);
  const page = owner && linker.urlOfDeclaration(ast.isTypeLiteralNode(owner) ? owner.parent : owner);
  return member && page?.startsWith("/docs/") && !page.includes("#") ? `${page}#${memberAnchor(member)}` : undefined;
}

/** TypeDoc's `module!Name`, where the module is this package, one of its entry points or a dependency. */
function moduleUrl(describer: Describer, module: string, path: string, node: Node): string | undefined {
  const { root, files, missing } = describer;
  const [name, member] = path.split(/[.#]/);
  const subpath = module === "index" ? "." : `./${module}`;
  const entry = listEntryPoints(root.pkg).find((each) => each.importPath === module || each.path === subpath);
  if (entry && !name) return entryUrl(root.release, entry.path);
  if (entry && name) {
    const isRead = root.modules.length === 1 && root.modules[0]?.entry.path === entry.path;
    return isRead
      ? exportUrl(describer, path)
      : withAnchor(symbolUrl(root.release, entry.path, { names: [name] }), member);
  }
  const { target, status } = files.findImport(root.pkg, module);
  if (!target && status === "unasked") missing.require(node, "A link is missing", module);
  return target && withAnchor(targetUrl(target, name ? [name] : []), member);
}
