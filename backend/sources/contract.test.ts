import { describe, expect, test } from "vitest";
import type { Upstreams } from "../../fixtures/upstreams/index.ts";
import type { Files } from "../../fixtures/upstreams/server.ts";
import { pathsOf, textsOf, withSources } from "../../fixtures/upstreams/with-sources.ts";
import { parseIdentifier } from "../../shared/identifier.ts";
import { metadataSchema } from "../../shared/manifest/metadata.ts";

interface Subject {
  source: string;
  name: string;
  env?: Record<string, string>;
  /** Two that are published, the older first, and one that is not. */
  versions: [string, string, string];
  /** The file that users import. */
  main: string;
  /** Part of the path at which that file is downloaded. */
  download: string;
  /** The diagnostics that it gives even for a sound release. */
  caveats?: string[];
  publish(upstreams: Upstreams, releases: Files[]): void;
}

const description = "Fires pots";
const SEMVER: Subject["versions"] = ["1.0.0", "1.1.0", "9.0.0"];
const onNpm = {
  name: "@pots/kiln",
  versions: SEMVER,
  main: "index.d.ts",
  publish(upstreams: Upstreams, releases: Files[]) {
    for (const [age, files] of releases.entries())
      upstreams.publish(`@pots/kiln@${SEMVER[age]}`, files, { description });
  },
};

const SUBJECTS: Subject[] = [
  { ...onNpm, source: "the npm registry", download: ".tgz" },
  {
    ...onNpm,
    source: "esm.sh",
    download: "index.d.ts",
    env: { TYPESHELF_NPM_SOURCE: "esm.sh" },
    caveats: ["entries-unlisted"],
  },
  {
    source: "JSR",
    name: "jsr:@pots/kiln",
    versions: SEMVER,
    main: "mod.ts",
    download: "mod.ts",
    publish(upstreams, releases) {
      for (const [age, files] of releases.entries()) upstreams.jsr(`@pots/kiln@${SEMVER[age]}`, files, { description });
    },
  },
  {
    source: "Val Town",
    name: "val:ada/kiln",
    versions: ["1", "2", "9"],
    main: "main.ts",
    download: "/content",
    publish: (upstreams, releases) => upstreams.val("ada/kiln", releases, { description }),
  },
];

describe.each(SUBJECTS)("$source", ({ name, versions: [older, newer, absent], main, download, ...subject }) => {
  const filesOf = (code: string): Files => ({ [main]: code, "README.md": "# Größe", "logo.png": "\u0089PNG" });
  const OLD = "export declare const cone: 1;";
  const NEW = `/** ${"Hot. ".repeat(400)}*/\nexport declare const cone: 2;`;

  async function start(env: Record<string, string> = {}) {
    const started = await withSources({ ...subject.env, ...env }, { esmSh: subject.env !== undefined });
    subject.publish(started.upstreams, [filesOf(OLD), filesOf(NEW)]);
    return started;
  }

  test("a name alone is its newest version", async () => {
    const { resolve } = await start();
    const release = await resolve(name);
    expect(release).toMatchObject({ ...parseIdentifier(name), version: newer });
    expect(release.private).toBeUndefined();
  });

  test("lists versions, newest first", async () => {
    const { sources } = await start();
    const list = await sources.versions(parseIdentifier(name), {});
    expect(list).toEqual({ versions: [{ version: newer }, { version: older }], tags: { latest: newer } });
  });

  test("loads each version's code, README and description, and no image", async () => {
    const { load } = await start();
    const pkg = await load(`${name}@${older}`);
    expect(textsOf(pkg)).toMatchObject({ [main]: OLD, "README.md": "# Größe" });
    expect(pathsOf(pkg)).not.toContain("logo.png");
    expect(metadataSchema.parse(pkg.metadata).description).toBe(description);
    expect(pkg.diagnostics.map(({ code }) => code)).toEqual(subject.caveats ?? []);
    expect(textsOf(await load(name))[main]).toBe(NEW);
  });

  test("a refresh sees a new version at once", async () => {
    const { upstreams, resolve } = await withSources(subject.env, { esmSh: true });
    subject.publish(upstreams, [filesOf(OLD)]);
    expect((await resolve(name)).version).toBe(older);
    subject.publish(upstreams, [filesOf(OLD), filesOf(NEW)]);
    expect((await resolve(name, { refresh: true })).version).toBe(newer);
  });

  test("an unknown name is not found", async () => {
    const { load } = await start();
    await expect(load(`${name}-absent`)).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  test("an unknown version is not found, and those that exist are offered", async () => {
    const { load } = await start();
    const offered = { label: `${name}@${newer}`, url: `/docs/${name}/v/${newer}` };
    await expect(load(`${name}@${absent}`)).rejects.toMatchObject({
      code: "NOT_FOUND",
      details: { suggestions: expect.arrayContaining([offered]) },
    });
  });

  test.each([429, 503, "cut"] as const)("a download that fails once with %s is tried again", async (fault) => {
    const { upstreams, load } = await start();
    upstreams.fail(download, fault, 1);
    expect(textsOf(await load(name))[main]).toBe(NEW);
  });

  test("an outage is reported, and is not remembered", async () => {
    const { upstreams, load } = await start();
    const recover = upstreams.fail(download, 503);
    await expect(load(name)).rejects.toMatchObject({ code: "UPSTREAM_ERROR" });
    recover();
    expect(textsOf(await load(name))[main]).toBe(NEW);
  });

  test("a download that stalls times out", async () => {
    const { upstreams, load } = await start({ TYPESHELF_LIMIT_UPSTREAM_TIMEOUT_MS: "400" });
    upstreams.fail(download, "stall-body");
    await expect(load(name)).rejects.toMatchObject({ code: "TIMEOUT" });
  });

  test("a download over the limit is refused", async () => {
    const { load } = await start({ TYPESHELF_LIMIT_DOWNLOAD_BYTES: "200" });
    await expect(load(name)).rejects.toMatchObject({ code: "TOO_LARGE" });
  });

  test("a redirect to a host that is not configured is not followed", async () => {
    const { upstreams, load } = await start();
    const bystander = (await withSources()).upstreams;
    upstreams.fail(download, { status: 302, headers: { location: `${bystander.env.TYPESHELF_JSR_URL}/elsewhere` } });
    await expect(load(name)).rejects.toMatchObject({
      code: "UPSTREAM_ERROR",
      message: expect.stringContaining("not a configured service"),
    });
    expect(bystander.requests).toEqual([]);
  });
});
