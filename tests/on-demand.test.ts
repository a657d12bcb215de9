import { afterAll, beforeAll, expect, test } from "vitest";
import { listCases, publishCase } from "../fixtures/goldens/case-folder.ts";
import { type Service, startService } from "../fixtures/service.ts";
import { coverageOf } from "../shared/coverage.ts";
import { assertDocManifest } from "../shared/manifest/manifest.ts";
import { symbolPages, walkSymbols } from "../shared/symbols.ts";
import { entryUrl, parseDocsTail } from "../shared/urls.ts";

let service: Service;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service.close());

test.for(listCases())("%s: each symbol alone, and the outline, agree with the whole manifest", async (name) => {
  const { catalog } = service.services;
  const { id, entries } = publishCase(service.upstreams, name);
  const release = await catalog.resolve(id, {});
  for (const entry of entries ?? (await catalog.outline(release, {}, {})).value.entryPoints.map(({ path }) => path)) {
    const whole = (await catalog.manifest(release, { entry }, {})).value;
    const outline = (await catalog.outline(release, { entry }, {})).value;
    assertDocManifest(outline);
    const listed = (manifest: typeof whole) =>
      [...walkSymbols({ ...manifest, referenced: undefined })].map(({ kind, doc }) => `${kind} ${doc.url}`);
    expect(listed(outline)).toEqual(listed(whole));
    expect(coverageOf(outline)).toEqual(coverageOf(whole));

    for (const [url, declarations] of symbolPages(whole)) {
      const { symbol } = parseDocsTail(url.slice("/docs/".length));
      // An unexported type of a dependency has its page there.
      if (!symbol || !url.startsWith(`${entryUrl(whole, whole.entry)}/~/`)) continue;
      const { value } = await catalog.symbol(release, { entry, symbol }, {});
      assertDocManifest(value);
      const alone = symbolPages(value).get(url);
      // A namespace outlines what it holds. Any other symbol may add deep fields, but must have all that the whole has.
      const expected = declarations.map(({ kind, doc }) => {
        const { exports: _, members, ...own } = { exports: undefined, members: undefined, ...doc };
        // Alone, a constant lists the members of a dependency's type in place of a link to it.
        if (kind === "constant") Reflect.deleteProperty(own, "platformBases");
        // Alone, a component has its props in place of some tags, and a part has the comment of what it stands for.
        if ("component" in own)
          for (const key of ["component", "tags", "description"]) Reflect.deleteProperty(own, key);
        const named = members?.map((member) =>
          expect.objectContaining({ name: member.name, signature: member.signature }),
        );
        return {
          kind,
          doc: { ...own, ...(named && { members: kind === "constant" ? expect.arrayContaining(named) : members }) },
        };
      });
      expect.soft(alone, url).toMatchObject(expected);
    }
  }
});
