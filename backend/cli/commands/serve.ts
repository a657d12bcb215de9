import { messageOf, TypeshelfError } from "../../../shared/errors.ts";
import { closeOnSignal, type Listening, listen } from "../../hosts/listen.ts";
import { createParts, type Parts } from "../../parts.ts";
import { type Flags, loadOptions } from "../options.ts";
import { EXIT, print } from "../output.ts";
import type { Preview } from "../preview/preview.ts";
import { applyLook, readSettings } from "../session.ts";
import { readFolderTarget } from "../target.ts";

export async function serve(dir: string | undefined, flags: Flags): Promise<number> {
  const folder = dir === undefined ? undefined : await readFolderTarget(dir);
  const options = await loadOptions(flags, folder);
  const settings = readSettings();
  const config = { ...settings, port: options.port ?? settings.port, host: options.host ?? settings.host };

  if (folder === undefined) {
    const parts = createParts(config, { site: { ...settings.site } });
    applyLook(parts, options, settings);
    const { url, close } = await start(parts);
    closeOnSignal(close);
    console.error(`Typeshelf is at ${url}`);
    return EXIT.ok;
  }

  const { startPreview } = await import("../preview/preview.ts");
  const preview = await startPreview(folder, flags, options, config);
  const { url, close } = await start(preview.parts, preview);
  closeOnSignal(async () => {
    await preview.stop();
    await close();
  });
  print(`The docs of ${preview.name} are at ${url}`);
  return EXIT.ok;
}

async function start(parts: Parts, preview?: Preview): Promise<Listening> {
  try {
    return await listen(parts, preview?.fetch);
  } catch (cause) {
    await preview?.stop();
    await parts.close();
    throw new TypeshelfError("BAD_REQUEST", messageOf(cause).replace("with PORT", "with --port"), undefined, { cause });
  }
}
