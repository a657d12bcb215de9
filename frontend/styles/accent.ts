type Rgb = number[];

/** The worst ground for each theme's links: a surface that is tinted with the accent itself. */
const GROUNDS = { light: "e0e4e3", dark: "30373c" };
/** WCAG AA for small text. */
const MIN_CONTRAST = 4.5;
const STEP = 0.04;

/**
 * The style sheet for an operator's or embedder's accent, as hex digits. One colour may stand for both themes:
 * each is darkened or lightened just as far as links need to stay readable.
 */
export function accentSheet(light: string, dark: string): string {
  return `:root{--accent-light:${readable(light, "light")};--accent-dark:${readable(dark, "dark")}}`;
}

function readable(hex: string, theme: "light" | "dark"): string {
  const ground = luminance(toRgb(GROUNDS[theme]));
  const goal = theme === "light" ? 0 : 255;
  let colour = toRgb(hex);
  while (contrast(luminance(colour), ground, theme) < MIN_CONTRAST) {
    colour = colour.map((channel) => channel + (goal - channel) * STEP);
  }
  return `#${colour.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;
}

function contrast(text: number, ground: number, theme: "light" | "dark"): number {
  const ratio = (text + 0.05) / (ground + 0.05);
  return theme === "light" ? 1 / ratio : ratio;
}

function toRgb(hex: string): Rgb {
  const digits = hex.length === 3 ? hex.replace(/./g, "$&$&") : hex;
  return [0, 2, 4].map((start) => Number.parseInt(digits.slice(start, start + 2), 16));
}

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
