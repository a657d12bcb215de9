import type { Service } from "../../fixtures/service.ts";

export const KILN = "/docs/kiln/v/1.0.0";

const INDEX = `/** How to fire. */
export interface FireOptions {
  /**
   * Minutes at the top. Rarely needed.
   * @default 10
   */
  soak?: number;
}
/**
 * Fires the oven. See {@link Kiln.vent}.
 * @param cone How hot.
 * @returns Whether it held.
 * @throws When the door is open.
 * @example
 * fire(6);
 */
export declare function fire(cone: number, options?: FireOptions): boolean;
declare class Oven {
  /** Opens the door. Mind the heat. */
  open(): void;
}
/** A kiln. */
export declare class Kiln extends Oven {
  /** Lets air in. */
  vent(): void;
  /** Lets air in for a while. */
  vent(minutes: number): void;
}
/** @deprecated Use {@link fire}. */
export declare const bake: 1;
export declare const shelf: 2;
export {};
`;

/** A small package with two entry points and a README, and a second version that drops an export. */
export function publishKiln({ upstreams }: Service): void {
  const files = {
    "index.d.ts": INDEX,
    "lib/glaze.d.ts": "/** Covers a pot. */\nexport declare function dipGlaze(): void;\n",
    "README.md": "# Kiln\n\nSee the [guide](docs/guide.md).\n\n![A kiln](../kiln.png)\n",
  };
  const packageJson = {
    description: "Fires <pots>",
    license: "MIT",
    repository: { url: "git+https://github.com/example/pottery.git", directory: "kiln" },
    exports: { ".": { types: "./index.d.ts" }, "./glaze": { types: "./lib/glaze.d.ts" } },
  };
  upstreams.publish("kiln@1.0.0", files, packageJson);
  upstreams.publish("kiln@1.1.0", { ...files, "index.d.ts": INDEX.replace(/.*shelf.*/, "") }, packageJson);
}

/** A package whose docs fill several pages of any kind. */
export function publishTiles({ upstreams }: Service, count: number): void {
  const tile = (_: unknown, index: number) =>
    `/** Tile ${index}. ${"It is square. ".repeat(20)}*/\nexport declare const tile${index}: number;`;
  upstreams.publish("tiles@1.0.0", { "index.d.ts": Array.from({ length: count }, tile).join("\n") });
}
