import * as z from "zod";
import type { VersionChoice } from "../../../frontend/islands/version-list.tsx";
import { type DocsAddress, diffUrl, docsUrl, parseDocsTail } from "../../../shared/urls.ts";
import type { Release } from "../../package/package-files.ts";
import type { VersionList } from "../../sources/source.ts";
import { type Handler, tailOf } from "../http/context.ts";
import { identifierFromQuery, parseQuery } from "../http/query.ts";
import { viewOf } from "../http/render-html.ts";
import { send } from "../http/send.ts";

/** Some packages have thousands of nightly versions. */
const VERSIONS_PER_PAGE = 500;
const VERSIONS_IN_SWITCHER = 60;

const querySchema = z.object({
  format: z.literal("json").optional(),
  q: z.string().default(""),
  page: z.coerce.number().int().min(1).default(1),
});

export const apiVersions: Handler = async (c) => {
  const list = await c.var.services.catalog.versions(identifierFromQuery(c), c.var.caller);
  return send(c, JSON.stringify(list), { type: "json", policy: "moving" });
};

/** `/versions/<a docs address>`: that same page in each version. With `?format=json`, the switcher's short list. */
export const versions: Handler = async (c) => {
  const { services, caller } = c.var;
  const address = parseDocsTail(tailOf(c));
  const query = parseQuery(c, querySchema);
  const release = await services.catalog.resolve(address.id, caller);
  const choices = choicesOf(await services.catalog.versions(release, caller), release, address);

  if (query.format)
    return send(c, JSON.stringify({ versions: shortList(choices, query.q) }), { type: "json", policy: "moving" });
  const pages = Math.ceil(choices.length / VERSIONS_PER_PAGE);
  const page = Math.min(query.page, pages);
  const shown = choices.slice((page - 1) * VERSIONS_PER_PAGE, page * VERSIONS_PER_PAGE);
  const input = { view: viewOf(c), release, choices: shown, page, pages };
  const html = await services.catalog.render("html.versionsPage", input, caller);
  return send(c, html, { type: "html", policy: "moving" });
};

function choicesOf(list: VersionList, release: Release, address: DocsAddress): VersionChoice[] {
  const tags = Object.entries(list.tags);
  const branches = tags.filter(([, version]) => !list.versions.some((listed) => listed.version === version));
  const all: VersionList["versions"] = [...list.versions, ...branches.map(([, version]) => ({ version }))];
  const current = all.findIndex(({ version }) => version === release.version);
  return all.map(({ version, deprecated }, index) => {
    const [from, to] = index < current ? [release.version, version] : [version, release.version];
    return {
      version,
      url: docsUrl({ id: { ...address.id, version }, symbol: address.symbol }),
      diffUrl: index === current ? undefined : diffUrl(release, from, to),
      tags: tags.filter(([, tagged]) => tagged === version).map(([tag]) => tag),
      deprecated,
    };
  });
}

/** The versions that match what was typed. With nothing typed: the latest, the reader's own, and no other prerelease. */
function shortList(choices: VersionChoice[], typed: string): VersionChoice[] {
  if (typed) {
    const starts = choices.filter(({ version, tags }) => [version, ...tags].some((name) => name.startsWith(typed)));
    const matches = starts.length > 0 ? starts : choices.filter(({ version }) => version.includes(typed));
    return matches.slice(0, VERSIONS_IN_SWITCHER);
  }
  const stable = choices.filter(({ version }) => !version.includes("-"));
  const newest = new Set((stable.length > 0 ? stable : choices).slice(0, VERSIONS_IN_SWITCHER));
  return choices.filter((choice) => newest.has(choice) || !choice.diffUrl || choice.tags.includes("latest"));
}
