import Tinypool from "tinypool";
import { TypeshelfError } from "../../../shared/errors.ts";
import { Cache, FOREVER } from "../../cache.ts";
import { fromJson } from "../../json.ts";
import { MissingInRelease } from "./missing-symbol.ts";
import {
  type JsonReference,
  type RenderReply,
  type RenderRequest,
  replaceProps,
  type ThreadSettings,
} from "./protocol.ts";
import { RENDERERS } from "./renderers.ts";

type Renderers = Record<string, (input: never) => unknown>;

const { lane, cacheBytes }: ThreadSettings = Tinypool.workerData;
// One that is larger than the whole cache takes its place, as it would otherwise be parsed again for every page.
const parsed = new Cache<{ value: unknown; bytes: number }>(cacheBytes, ({ bytes }) => Math.min(bytes, cacheBytes));

/**
 * The pool gives a thread work once this has resolved, so an added thread delays nothing. It is no top-level `await`,
 * because V8 ends the whole process when a thread is stopped during one.
 */
export const handler = RENDERERS[lane]().then((renderers) => (request: RenderRequest) => render(renderers, request));

async function render(renderers: Renderers, { name, input }: RenderRequest): Promise<RenderReply> {
  try {
    const output = await renderers[name]?.(replaceProps(input, "jsonId", parse) as never);
    const isFlat = typeof output === "string" || output instanceof Uint8Array;
    return { status: "done", output, size: (isFlat ? output : JSON.stringify(output))?.length ?? 0 };
  } catch (error) {
    if (!(error instanceof TypeshelfError)) throw error;
    return {
      status: "refused",
      error: error.toJSON(),
      ...(error instanceof MissingInRelease && { release: error.release }),
    };
  }
}

/** Gives the same object for the same JSON, so that what a renderer works out from it can be kept beside it. */
function parse({ jsonId, json }: JsonReference): unknown {
  const key = String(jsonId);
  const read = () => ({ value: fromJson(json), bytes: json.length });
  return (parsed.peek(key) ?? parsed.set(key, { value: read(), freshUntil: FOREVER })).value.value;
}
