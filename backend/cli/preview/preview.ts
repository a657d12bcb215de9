import path from "node:path";
import { messageOf } from "../../../shared/errors.ts";
import { formatName } from "../../../shared/identifier.ts";
import { entryUrl } from "../../../shared/urls.ts";
import { createApp } from "../../app.ts";
import type { Config } from "../../config.ts";
import type { Handler } from "../../http/context.ts";
import { redirect } from "../../http/send.ts";
import type { Parts } from "../../parts.ts";
import { listFolder } from "../../sources/local/folder.ts";
import { listGuides } from "../guides/guide.ts";
import type { GuideProject } from "../guides/render-guide.ts";
import { guideRoute } from "../guides/routes.tsx";
import { type Flags, folderOptionsOf, isConfigFile, loadOptions, type Options } from "../options.ts";
import { print, warn } from "../output.ts";
import { applyLook, openSession } from "../session.ts";
import { EditHistory } from "./edit-history.ts";
import { LiveReload } from "./live-reload.ts";
import { refuseOtherSites } from "./same-origin.ts";
import { createWatcher } from "./watch.ts";

const EDITS_KEPT = 15;
/** What a guide's components or the logo may be made of, beyond the files that the docs are read from. */
const LOOK_FILE = /\.(?:css|svelte|svg|png|jpe?g|webp|gif|avif)$/i;

export interface Preview {
  /** The project's identifier. */
  name: string;
  parts: Parts;
  fetch: ReturnType<typeof createApp>["fetch"];
  /** Stops watching and lets open pages go. The parts stay open. */
  stop(): Promise<void>;
}

/** The service for one folder, which follows its files as they are saved. */
export async function startPreview(folder: string, flags: Flags, first: Options, config: Config): Promise<Preview> {
  const live = new LiveReload();
  const watcher = createWatcher(refresh, (error) => warn(messageOf(error), "error"));
  const home: Handler = async (c) =>
    c.req.url.includes("?")
      ? (await import("../../routes/home.tsx")).home(c)
      : redirect(c, entryUrl(project.unit.release), "live");
  const session = openSession(config, {
    visitor: {},
    site: { ...config.site },
    history: (query) => history.of(query),
    routes: { "/": home, "/guides/*": guideRoute(() => project), ...live.routes },
  });
  const { parts } = session;
  const history = new EditHistory(session, folder);

  async function read(options: Options): Promise<GuideProject> {
    const folderOptions = folderOptionsOf(options);
    const { folders } = await listFolder(folder, folderOptions);
    const around = options.configFile ? [path.dirname(options.configFile)] : [];
    watcher.watch([...folders.map((name) => path.join(folder, name)), ...around]);
    const unit = await session.sources.open(folder, folderOptions);
    return { folder, unit, options, guides: listGuides(unit, options.guides) };
  }

  function show(): void {
    const { unit, options, guides } = project;
    live.reload();
    applyLook(parts, options, config, unit.release.name);
    parts.site.guides = guides.map(({ title, url }) => ({ title, url }));
    parts.site.scripts = [live.script];
    parts.responses.clear();
    history.record(unit.release, options.history ?? EDITS_KEPT);
  }

  async function refresh(names: string[]): Promise<void> {
    const configName = path.basename(project.options.configFile ?? "");
    const reconfigured = names.some((name) => isConfigFile(name) || name === configName);
    const next = await read(reconfigured ? await loadOptions(flags, folder) : project.options);
    const rewritten = next.unit.release.revision !== project.unit.release.revision;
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

  const app = createApp(parts);
  const names = [config.host, ...(config.site.url ? [new URL(config.site.url).hostname] : [])];
  return {
    name: formatName(project.unit.release),
    parts,
    fetch: (request, env) => refuseOtherSites(request, names) ?? app.fetch(request, env),
    stop,
  };
}
