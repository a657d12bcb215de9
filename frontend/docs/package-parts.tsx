import { coverageOf } from "../../shared/coverage.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { entryUrl, packageUrl } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { usePage } from "../context/page-context.ts";
import type { Messages, Part } from "../reference/page-sections.tsx";
import { EntryTree, entriesInOrder } from "./entry-tree.tsx";

// Each list is bounded so that the page stays under 1 MB. The JSON has them whole.
const MAX_ENTRIES = 1500;
const MAX_DEPENDENCIES = 300;
const MAX_UNDOCUMENTED = 200;

/** Says how many items a bounded list leaves out. */
export function more(list: unknown[], shown: number, t: Messages) {
  return list.length > shown && <p class="summary">{t("more", { count: list.length - shown })}</p>;
}

export function entryPointsPart(manifest: DocManifest, t: Messages): Part | undefined {
  const entryPoints = entriesInOrder(manifest);
  if (entryPoints.length < 2) return undefined;
  const content = (
    <>
      <EntryTree class="tree entry-tree" manifest={manifest} entries={entryPoints.slice(0, MAX_ENTRIES)} />
      {more(entryPoints, MAX_ENTRIES, t)}
    </>
  );
  return { id: "entry-points", title: t("entryPoints"), count: entryPoints.length, content };
}

export function dependenciesPart({ metadata }: DocManifest, t: Messages): Part | undefined {
  const { dependencies = {}, peerDependencies = {} } = metadata;
  const all = Object.entries({ ...dependencies, ...peerDependencies });
  if (all.length === 0) return undefined;
  const { packages } = usePage().site;
  const content = (
    <>
      <ul class="dependencies">
        {all.slice(0, MAX_DEPENDENCIES).map(([name, range]) => {
          const sibling = packages?.find((pkg) => pkg.name === name);
          const url = sibling ? entryUrl(sibling) : dependencyUrl(name, range);
          return (
            <li key={name}>
              <code>{url ? <a href={url}>{name}</a> : name}</code> <code class="text-muted">{range.slice(0, 80)}</code>{" "}
              {Object.hasOwn(peerDependencies, name) && <Badge>{t("peer")}</Badge>}
            </li>
          );
        })}
      </ul>
      {more(all, MAX_DEPENDENCIES, t)}
    </>
  );
  return { id: "dependencies", title: t("dependencies"), count: all.length, content };
}

/** The docs of the version that a range means. A git, file or workspace dependency has none. */
function dependencyUrl(name: string, range: string): string | undefined {
  const [, registry = "npm", aliased = name, version = range] = range.match(/^(npm|jsr):(@?[^@]+)@?(.*)/s) ?? [];
  const pkg = { source: registry === "jsr" ? "jsr" : "npm", name: aliased } as const;
  if (/[:/]/.test(version) || !/^(?:@[\w.~-]+\/)?[\w~-][\w.~-]*$/.test(aliased)) return undefined;
  return /^[*x]?$/.test(version) ? packageUrl(pkg) : entryUrl({ ...pkg, version });
}

export function coveragePart(manifest: DocManifest, t: Messages): Part | undefined {
  const { documented, total, missing } = coverageOf(manifest);
  if (total === 0) return undefined;
  const content = (
    <>
      <p class="coverage">
        <progress value={documented} max={total} aria-label={t("coverage.title")} />
        {t("coverage.summary", { documented, total })}
      </p>
      {missing.length > 0 && (
        <details class="fold">
          <summary>
            {t("coverage.missing")} <span class="count">{missing.length}</span>
          </summary>
          <p class="name-cloud">
            {missing.slice(0, MAX_UNDOCUMENTED).map(({ name, url, kind }) => (
              <a key={url} href={url} data-kind={kind}>
                {name}
              </a>
            ))}
          </p>
          {more(missing, MAX_UNDOCUMENTED, t)}
        </details>
      )}
    </>
  );
  return { id: "coverage", title: t("coverage.title"), content };
}
