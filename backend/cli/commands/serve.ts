import { messageOf, TypeshelfError } from "../../../shared/errors.ts";
import { applyLook, readSettings } from "../../project/local-context.ts";
import { type Flags, loadOptions } from "../../project/options.ts";
import { readFolderTarget } from "../../project/target.ts";
import { closeOnSignal, type Listening, listen } from "../../server/hosts/listen.ts";
import { createServices, type Services } from "../../server/services.ts";
import { EXIT, print } from "../../terminal.ts";
import type { Preview } from "../preview/preview.ts";

export async function serve(dir: string | undefined, flags: Flags): Promise<number> {
  const folder = dir === undefined ? undefined : await readFolderTarget(dir);
  const options = await loadOptions(flags, folder);
  const settings = readSettings();
  const config = { ...settings, port: options.port ?? settings.port, host: options.host ?? settings.host };

  if (folder === undefined) {
    const services = createServices(config, { site: { ...settings.site } });
    applyLook(services, options, settings);
    const { url, close } = await start(services);
    closeOnSignal(close);
    console.error(`Typeshelf is at ${url}`);
    return EXIT.ok;
  }

  const { startPreview } = await import("../preview/preview.ts");
  const preview = await startPreview(folder, flags, options, config);
  const { url, close } = await start(preview.services, preview);
  closeOnSignal(async () => {
    await preview.stop();
    await close();
  });
  print(`The docs of ${preview.name} are at ${url}`);
  return EXIT.ok;
}

async function start(services: Services, preview?: Preview): Promise<Listening> {
  try {
    return await listen(services, preview?.fetch);
  } catch (cause) {
    await preview?.stop();
    await services.close();
    throw new TypeshelfError("BAD_REQUEST", messageOf(cause).replace("with PORT", "with --port"), undefined, { cause });
  }
}
