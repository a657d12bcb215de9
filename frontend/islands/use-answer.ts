import { useEffect, useState } from "preact/hooks";

/** Long enough to skip the keys in the middle of a word, short enough to feel immediate. */
const TYPING_PAUSE_MS = 80;

interface Answer<Value> {
  /** The newest answer. It stays while the next is loading, so that a list does not flicker. */
  value?: Value;
  status: "idle" | "loading" | "done" | "failed";
}

/** Asks whenever the question changes, and drops the answers to earlier ones. An empty question is not asked. */
export function useAnswer<Value>(
  question: string,
  ask: (question: string, signal: AbortSignal) => Promise<Value>,
  pauseMs = TYPING_PAUSE_MS,
): Answer<Value> {
  const [answer, setAnswer] = useState<{ question: string; value?: Value }>({ question: "" });

  useEffect(() => {
    if (!question) return setAnswer({ question });
    const controller = new AbortController();
    const settle = (value?: Value) => controller.signal.aborted || setAnswer({ question, value });
    const timer = setTimeout(() => ask(question, controller.signal).then(settle, () => settle()), pauseMs);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [question]);

  if (!question) return { status: "idle" };
  if (answer.question !== question) return { value: answer.value, status: "loading" };
  return { value: answer.value, status: answer.value === undefined ? "failed" : "done" };
}
