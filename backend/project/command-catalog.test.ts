import { expect, it } from "vitest";
import { TypeshelfError } from "../../shared/errors.ts";
import { requireComplete } from "./command-catalog.ts";

function ask(answer, { provisional }) {
  async function manifest(_release, _options, caller) {
    caller.cacheInfo = { provisional };
    if (answer instanceof Error) throw answer;
    return { value: { diagnostics: answer.map((code) => ({ code, message: `About ${code}.` })) } };
  }
  return requireComplete({ manifest })
    .manifest({}, {}, {})
    .then(
      () => "given",
      (error) => error.code,
    );
}

it.each([
  [["unresolved-import"], { provisional: false }, "given"],
  [["unresolved-import"], { provisional: true }, "UPSTREAM_ERROR"],
  [["time-limit"], { provisional: false }, "TIMEOUT"],
  [["engine-fallback"], { provisional: true }, "given"],
  [["engine-fallback", "unresolved-import"], { provisional: true }, "UPSTREAM_ERROR"],
  [new TypeshelfError("NO_API", "Empty."), { provisional: false }, "NO_API"],
  [new TypeshelfError("NO_API", "Empty."), { provisional: true }, "UPSTREAM_ERROR"],
])("an answer of %j with %j is %s", async (answer, state, expected) => {
  expect(await ask(answer, state)).toBe(expected);
});
