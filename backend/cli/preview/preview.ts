import path from "node:path";
import { messageOf } from "../../../shared/errors.ts";
import { formatName } from "../../../shared/identifier.ts";
import { entryUrl } from "../../../shared/urls.ts";
import type { Config } from "../../config.ts";
import { applyLook, openLocalContext } from "../../project/local-context.ts";
import { withOneIndex } from "../../project/one-index.ts";
import { type Flags, folderOptionsOf, isConfigFile, loadOptions, type Options } from "../../project/options.ts";
import { noticesOf, openProject } from "../../project/project.ts";
import { createApp } from "../../server/app.ts";
import type { Handler } from "../../server/http/context.ts";
import { redirect } from "../../server/http/send.ts";
import type { Services } from "../../server/services.ts";
import { listFolder } from "../../sources/local/folder.ts";
import { print, warn } from "../../terminal.ts";
import { type GuideProject, guideOfSource, navigationOf, withGuides } from "../guides/guide-project.ts";
import { guideRoute } from "../guides/routes.tsx";
import { workspaceHome } from "../guides/workspace-home.tsx";
import { EditHistories } from "./edit-histories.ts";
import { LiveReload } from "./live-reload.ts";
import { refuseOtherSites } from "./same-origin.ts";
import { createWatcher } from "./watch.ts";

const EDITS_KEPT = 15;
/** What a guide's components or the logo may be made of, beyond the files that the docs are read from. */
const LOOK_FILE = /\.(?:css|svelte|svg|png|jpe?g|webp|gif|avif)$/i;

export interface Preview {
  /** The project's identifier. */
  name: string;
  services: Services;
  fetch: ReturnType<typeof createApp>["fetch"];
  /** Stops watching and lets open pages go. The services stay open. */
  stop(): Promise<void>;
}

/** The service for one folder, which follows its files as they are saved. */
export async function startPreview(folder: string, flags: Flags, first: Options, config: Config): Promise<Preview> {
  const live = new LiveReload();
  const watcher = createWatcher(refresh, (error) => warn(messageOf(error), "error"));
  const home: Handler = async (c) => {
    if (c.req.url.includes("?")) return (await import("../../server/routes/home.tsx")).home(c);
    return project.workspace ? workspaceHome(project)(c) : redirect(c, entryUrl(project.pkg.release), "live");
  };
  const source: Handler = async (c) => {
    const guide = c.req.url.includes("?") ? undefined : guideOfSource(project, c.var.path);
    return guide ? redirect(c, guide.url, "live") : (await import("../../server/routes/source.ts")).source(c);
  };
  const local = openLocalContext(config, {
    visitor: {},
    flags: { allowIncomplete: true },
    servesLinked: true,
    site: { ...config.site },
    history: (query) => history.of(query),
    routes: { "/": home, "/source/*": source, "/guides/*": guideRoute(() => project), ...live.routes },
  });
  const services = { ...local.services, catalog: withOneIndex(local.services.catalog, () => project) };
  const history = new EditHistories(local);

  async function read(options: Options): Promise<GuideProject> {
    const { folders } = await listFolder(folder, folderOptionsOf(options));
    const around = options.configFile ? [path.dirname(options.configFile)] : [];
    watcher.watch([...folders.map((name) => path.join(folder, name)), ...around]);
    return withGuides(local, await openProject(local.sources, folder, options));
  }

  function show(): void {
    const { options } = project;
    live.reload();
    applyLook(services, options, config, project.name);
    Object.assign(services.site, navigationOf(project), { scripts: [live.script] });
    services.responses.clear();
    history.record(project.packages, options.history ?? EDITS_KEPT);
  }

  async function refresh(names: string[]): Promise<void> {
    const configName = path.basename(project.options.configFile ?? "");
    const reconfigured = names.some((name) => isConfigFile(name) || name === configName);
    const next = await read(reconfigured ? await loadOptions(flags, folder) : project.options);
    const rewritten = next.pkg.release.revision !== project.pkg.release.revision;
    if (!rewritten && !reconfigured && !names.some((name) => LOOK_FILE.test(name))) return;
    project = next;
    show();
    print(`Reloaded at ${new Date().toLocaleTimeString()}`);
  }

  async function stop(): Promise<void> {
    live.close();
    await Promise.all([watcher.close(), history.close()]);
  }

  let project = await read(first).catch(async (error) => {
    await stop();
    throw error;
  });
  show();
  for (const notice of noticesOf(project)) warn(notice);

  const app = createApp(services);
  const names = [config.host, ...(config.site.url ? [new URL(config.site.url).hostname] : [])];
  return {
    name: project.workspace ? project.name : formatName(project.pkg.release),
    services,
    fetch: (request, env) => refuseOtherSites(request, names) ?? app.fetch(request, env),
    stop,
  };
}
