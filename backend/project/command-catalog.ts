import * as z from "zod";
import { TypeshelfError } from "../../shared/errors.ts";
import { diagnosticSchema } from "../../shared/manifest/parts.ts";
import type { CacheInfo, Caller, Catalog } from "../catalog/catalog.ts";
import { isLasting } from "../catalog/failures.ts";

const PROBLEM = "An upstream failed or time ran out, so the result would be incomplete.";
const ADVICE = "Nothing was changed. Try again, or pass --allow-incomplete to go on without what is missing.";
const CAUSE_CODES = new Set(["unresolved-import", "esm-sh-fallback", "time-limit"]);
const CAUSES_SHOWN = 3;

const diagnosedSchema = z.object({ diagnostics: z.array(diagnosticSchema) });
const answerSchema = z.union([diagnosedSchema, z.object({ value: diagnosedSchema }).transform(({ value }) => value)]);

/**
 * A catalog that throws where a passing failure, such as an outage or a lack of time, left its answer incomplete.
 * A server shows such an answer and soon builds it again. A command would publish it, or call it unchanged.
 */
export function requireComplete(catalog: Catalog): Catalog {
  // The other engine gives the same answer every time, with a warning, so there is nothing to wait for.
  const readByFallback = new WeakSet<CacheInfo>();

  function throwIfIncomplete({ cacheInfo }: Caller, answer: unknown, method: string): void {
    // Only a whole manifest stops early when time runs out.
    if (!cacheInfo?.provisional && method !== "manifest") return;
    const diagnostics = answerSchema.safeParse(answer).data?.diagnostics ?? [];
    const has = (code: string) => diagnostics.some((each) => each.code === code);
    if (cacheInfo && has("engine-fallback")) readByFallback.add(cacheInfo);
    const metOutage = cacheInfo?.provisional && (has("unresolved-import") || !readByFallback.has(cacheInfo));
    if (!metOutage && !has("time-limit")) return;
    const causes = answer instanceof Error ? [answer] : diagnostics.filter(({ code }) => CAUSE_CODES.has(code));
    const lines = causes.length > 0 ? causes.map(({ message }) => message) : ["A dependency could not be fetched."];
    const shown = [...new Set(lines)].slice(0, CAUSES_SHOWN).map((line) => `  ${line}`);
    throw new TypeshelfError(metOutage ? "UPSTREAM_ERROR" : "TIMEOUT", [PROBLEM, ...shown, ADVICE].join("\n"));
  }

  return intercept(catalog, async (caller, call, method) => {
    const answer = await call().catch((error: unknown) => {
      // "It exports nothing" is not to be believed either, where its dependencies could not be fetched.
      if (isLasting(error)) throwIfIncomplete(caller, error, method);
      throw error;
    });
    throwIfIncomplete(caller, answer, method);
    return answer;
  });
}

/** A catalog that fetches and builds each thing anew the first time that it is asked for, whoever asks. */
export function refreshOnce(catalog: Catalog): Catalog {
  const cacheInfo: CacheInfo = {};
  return intercept(catalog, (caller, call) => {
    Object.assign(caller, { refresh: true, cacheInfo });
    return call();
  });
}

/** Puts `around` around every call that is made for a caller, which each method takes as its last argument. */
function intercept(
  catalog: Catalog,
  around: (caller: Caller, call: () => Promise<unknown>, method: string) => unknown,
): Catalog {
  const methods = Object.entries(catalog).map(([name, method]) => [
    name,
    (...args: unknown[]) => {
      const last = args.at(-1);
      return last && typeof last === "object" ? around(last, () => method(...args), name) : method(...args);
    },
  ]);
  return { ...catalog, ...Object.fromEntries(methods) };
}
