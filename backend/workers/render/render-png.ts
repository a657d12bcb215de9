import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import satori, { type Font } from "satori";
import { CARD_SIZE, type CardElement } from "../../../frontend/card/card.ts";
import { lazy } from "../../async.ts";

const SUBSETS = ["latin", "latin-ext", "vietnamese", "greek", "cyrillic"];
const WEIGHTS = [400, 700] as const;

const readFromPackage = (specifier: string) => readFile(createRequire(import.meta.url).resolve(specifier));

const prepare = lazy(async (): Promise<Font[]> => {
  await initWasm(readFromPackage("@resvg/resvg-wasm/index_bg.wasm"));
  // Satori takes one file for each name and weight, and looks in the fonts of other names for what that file lacks.
  const inter = SUBSETS.flatMap((subset) =>
    WEIGHTS.map(async (weight) => ({
      name: subset === "latin" ? "Inter" : `Inter ${subset}`,
      weight,
      data: await readFromPackage(`@fontsource/inter/files/inter-${subset}-${weight}-normal.woff`),
    })),
  );
  const mono = await readFromPackage("@fontsource/jetbrains-mono/files/jetbrains-mono-latin-400-normal.woff");
  return [...(await Promise.all(inter)), { name: "JetBrains Mono", weight: 400, data: mono }];
});

/** Lays a card out and draws it, with no browser. */
export async function renderPng(element: CardElement, ownFonts: Font[]): Promise<Buffer> {
  const shipped = await prepare();
  // Satori keeps parsed fonts by the identity of their list.
  const fonts = ownFonts.length > 0 ? [...ownFonts, ...shipped] : shipped;
  const drawing = new Resvg(await satori(element, { ...CARD_SIZE, fonts }));
  const image = drawing.render();
  try {
    return Buffer.from(image.asPng());
  } finally {
    image.free();
    drawing.free();
  }
}
