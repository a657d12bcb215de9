// The parts that we use of npm's libraries that ship no types.

declare module "@npmcli/agent" {
  const npmAgent: { getAgent(url: string, options: object): import("node:http").Agent };
  export default npmAgent;
}

declare module "@npmcli/config" {
  export default class Config {
    constructor(options: object);
    load(): Promise<void>;
    /** One object for each layer, the strongest first. Each inherits from the next. */
    readonly list: Record<string, unknown>[];
  }
}

declare module "@npmcli/config/lib/definitions/index.js" {
  const definitions: object;
  export default definitions;
}

declare module "npm-pick-manifest" {
  export default function pickManifest(packument: object, wanted: string): { version: string };
}

declare module "npm-registry-fetch/lib/auth.js" {
  export default function getAuth(
    url: string,
    options: object,
  ): Record<"token" | "auth" | "cert" | "key", string | null>;
}
