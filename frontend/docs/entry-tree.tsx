import type { DocManifest, EntryPoint } from "../../shared/manifest/manifest.ts";
import { memoize } from "../../shared/memoize.ts";
import { entryUrl } from "../../shared/urls.ts";
import { useT } from "../locales/docs/messages.ts";

const { compare } = new Intl.Collator("en", { numeric: true });

/** The default entry point, then the others by path. */
export const entriesInOrder = memoize(({ entryPoints }: DocManifest): EntryPoint[] => [
  ...entryPoints.slice(0, 1),
  ...entryPoints.slice(1).sort((a, b) => compare(a.path, b.path)),
]);

interface Branch {
  name: string;
  entry?: EntryPoint;
  children: Map<string, Branch>;
}

interface EntryTreeProps {
  manifest: DocManifest;
  entries: EntryPoint[];
  /** How the manifest's own entry point is marked: as the page itself, or as the one that the page is in. */
  current?: "page" | "true";
  /** A folder that holds more than this is folded, unless the manifest's own entry point is in it. */
  foldsOver?: number;
  class?: string;
}

/** Entry points, nested by the folders of their paths. */
export function EntryTree({ manifest, entries, current, foldsOver = Infinity, class: className }: EntryTreeProps) {
  const t = useT();
  const folder = (branches: Map<string, Branch>) =>
    branches.size > foldsOver && !holds(branches, manifest.entry) ? (
      <details class="fold">
        <summary>{t("showAll", { count: branches.size })}</summary>
        {list(branches)}
      </details>
    ) : (
      list(branches)
    );
  const list = (branches: Map<string, Branch>, listClass?: string) => (
    <ul class={listClass}>
      {[...branches.values()].map(({ name, entry, children }) => (
        <li key={name}>
          {entry ? (
            <a href={entryUrl(manifest, entry.path)} aria-current={entry.path === manifest.entry ? current : undefined}>
              {entry.path === "." ? manifest.name : name}
            </a>
          ) : (
            <span>{name}/</span>
          )}
          {children.size > 0 && folder(children)}
        </li>
      ))}
    </ul>
  );
  return list(growTree(entries), className);
}

function holds(branches: Map<string, Branch>, path: string): boolean {
  return [...branches.values()].some(({ entry, children }) => entry?.path === path || holds(children, path));
}

function growTree(entries: EntryPoint[]): Map<string, Branch> {
  const root: Branch = { name: "", children: new Map() };
  for (const entry of entries) {
    let branch = root;
    for (const name of entry.path.replace(/^\.\//, "").split("/")) {
      const child = branch.children.get(name) ?? { name, children: new Map() };
      branch.children.set(name, child);
      branch = child;
    }
    branch.entry = entry;
  }
  return root.children;
}
