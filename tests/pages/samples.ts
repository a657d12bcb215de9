import type { Upstreams } from "../../fixtures/upstreams/index.ts";

export const KILN = "/docs/kiln/v/2.0.0";
export const VAL = "/docs/val:ada/greeter/v/2";
export const OWNER_TOKEN = "vtwn_owner";

const INDEX = `/** Fires pots. Start with {@link fire}. @module */
import type { Lump } from "lumps";

/** How to fire. */
export interface FireOptions {
  /** How hot, in degrees.
   * @default 900 */
  heat?: number;
  /** Whether to cool slowly. */
  anneal?: boolean;
}
interface Receipt { pots: number } export {};

/** Fires a lump in a {@link Kiln}.
 * @param lump The clay.
 * @param options How to fire it.
 * @returns What was fired.
 * @throws When the kiln is cold.
 * @since 1.2
 * @category Firing
 * @example Once
 * \`\`\`ts
 * fire({ grams: 1 });
 * \`\`\` */
export declare function fire(lump: Lump, options?: FireOptions): Receipt;
/** Glazes by name. */
export declare function glaze(name: string): void;
/** Glazes by number. */
export declare function glaze(code: number): void;
/** @deprecated Use {@link fire}. */
export declare const bake: (lump: Lump) => void;

/** Anything that gets hot. */
export declare class Oven { /** Opens the door. */ open(): void }
/** A hot box.
 * > [!WARNING]
 * > Wear gloves. */
export declare class Kiln extends Oven {
  constructor(options: FireOptions);
  /** Adds wood. */
  stoke(logs: number): void;
  /** Adds wood, by kind. */
  stoke(kind: string): void;
  static cold(): Kiln;
}
export interface Shelf { (): void; (row: number): void; rows: number }
export declare const Shelf: { rows: 1 };
export declare namespace tools { /** Cuts clay. */ function wire(): void }
declare global { /** The room's heat. */ var roomHeat: number }
`;

const README = `# Kiln

See [usage](#usage).

## Usage

\`\`\`js title="pot.js" {1}
fire(); // a comment
\`\`\`

| Cone | Heat |
| --- | --- |
| 6 | 1222 |

## History

${"Pots are old. ".repeat(150)}`;

const GREETER = `import { z } from "npm:lumps@1";
import { shout } from "./lib/shout.ts";

/** Builds a greeting. */
export function greet(who: string) { return shout(who); }
export const broken = ;
/** Answers a request. */
export default function handle(request: Request) { return new Response(greet(request.url)); }
`;

/** A package that has one of everything, its older versions, a public val and a private one. */
export function publishSamples({ publish, val }: Upstreams): void {
  publish("lumps@1.5.0", { "index.d.ts": "/** Raw clay. */ export interface Lump { grams: number }" });
  publish("kiln@1.0.0", { "index.d.ts": "export declare function fire(): void;" }, {}, { deprecated: "Too cold." });
  publish(
    "kiln@2.0.0",
    { "index.d.ts": INDEX, "gauges.d.ts": "export declare function readThermometer(): number;", "README.md": README },
    {
      description: "Fires pots",
      license: "MIT",
      homepage: "https://kiln.example",
      repository: "github:example/kiln",
      dependencies: { lumps: "^1" },
      exports: { ".": { types: "./index.d.ts" }, "./tools/gauges": { types: "./gauges.d.ts" } },
    },
  );
  const files = {
    "main.ts": GREETER,
    "lib/shout.ts": 'import "node:os";\nexport const shout = (text: string) => text.toUpperCase();',
    "daily.ts": "export default function daily() {}",
    "README.md": "# Greeter\n\nSays hello.",
  };
  val("ada/greeter", [{ "main.ts": "export const old = 1;" }, files], {
    description: "Says hello over HTTP",
    types: { "main.ts": "http", "daily.ts": "interval" },
  });
  val("ada/diary", [{ "main.ts": "/** Dear diary. */ export const entry = 1;" }], { token: OWNER_TOKEN });
}
