import type { Serialised } from "../../json.ts";

/**
 * The pure functions whose work grows with what an author wrote, by the threads that run them. Each kind has threads
 * of its own, which load only its code, so that a page never waits for a search index or a long text.
 */
export const RENDERERS = {
  async html() {
    await (await import("../../../frontend/highlight/highlight.ts")).warmHighlighter();
    return import("./html.ts");
  },
  search: () => import("./search.ts"),
  text: () => import("./text.ts"),
};

export type Lane = keyof typeof RENDERERS;
type Module<L extends Lane> = Awaited<ReturnType<(typeof RENDERERS)[L]>>;
type Renderers = { [L in Lane]: { [F in keyof Module<L> & string as `${L}.${F}`]: Module<L>[F] } };
type Table = Renderers["html"] & Renderers["search"] & Renderers["text"];

/** A module of the table and one of its exports: `html.sourcePage`. */
export type RendererName = keyof Table;
type Outputs = { [N in RendererName]: Awaited<ReturnType<Table[N]>> };
export type RenderOutput<N extends RendererName> = Outputs[N];

type Given<T> = T | Serialised<NonNullable<T>> | (T extends (infer Item)[] ? (Item | Serialised<Item>)[] : never);
type Input<N extends RendererName> = Parameters<Table[N]>[0];
export type RenderInput<N extends RendererName> = { [Key in keyof Input<N>]: Given<Input<N>[Key]> };
