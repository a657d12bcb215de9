import type { Literal } from "mdast";
import type { Code, Effects, Extension, State, TokenizeContext } from "micromark-util-types";
import type { Processor } from "unified";

/** An inline tag such as `{@link Foo}`. Its value is the tag as written. */
interface LinkTag extends Literal {
  type: "linkTag";
}

declare module "mdast" {
  interface PhrasingContentMap {
    linkTag: LinkTag;
  }
  interface RootContentMap {
    linkTag: LinkTag;
  }
}

declare module "micromark-util-types" {
  interface TokenTypeMap {
    linkTag: "linkTag";
    linkTagText: "linkTagText";
  }
}

const LINK_TAG = /^\{@(link|linkcode|linkplain|code)\s+([^\s|}][^}]*)\}$/;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;
/** micromark gives line endings the codes below this. */
const TAB = -2;

export function isLinkTag(text: string): boolean {
  return LINK_TAG.test(text);
}

/** Splits `{@link target | label}` or `{@link target label}`. `{@code text}` has a label and no target. */
export function readLinkTag(text: string): { tag: string; target: string; label: string } {
  const [, tag = "", body = ""] = text.replace(/\s+/g, " ").match(LINK_TAG) ?? [];
  if (tag === "code") return { tag, target: "", label: body.trim() };
  const [, target = "", label = ""] = body.match(/^([^ |]+) ?\|?(.*)/s) ?? [];
  return { tag, target, label: label.trim() };
}

/** Makes inline tags part of the syntax, so that `_` and URLs inside one are not read as Markdown, nor one in code. */
export function remarkLinkTags(this: Processor): void {
  const data = this.data();
  const syntax: Extension = { text: { [OPEN_BRACE]: { name: "linkTag", tokenize } } };
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), syntax];
  data.fromMarkdownExtensions = [
    ...(data.fromMarkdownExtensions ?? []),
    {
      enter: {
        linkTag(token) {
          this.enter({ type: "linkTag", value: this.sliceSerialize(token) }, token);
        },
      },
      exit: {
        linkTag(token) {
          this.exit(token);
        },
      },
    },
  ];
}

function tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const inside = (code: Code): State | undefined => {
    if (code === null || code === OPEN_BRACE) return nok(code);
    if (code < TAB) {
      effects.exit("linkTagText");
      return lineStart(code);
    }
    effects.consume(code);
    if (code !== CLOSE_BRACE) return inside;
    effects.exit("linkTagText");
    return isLinkTag(this.sliceSerialize(effects.exit("linkTag"))) ? ok : nok;
  };
  const lineStart = (code: Code): State | undefined => {
    if (code === null) return nok(code);
    if (code >= TAB) {
      effects.enter("linkTagText");
      return inside(code);
    }
    effects.enter("lineEnding");
    effects.consume(code);
    effects.exit("lineEnding");
    return lineStart;
  };
  return (code) => {
    effects.enter("linkTag");
    effects.enter("linkTagText");
    effects.consume(code);
    return inside;
  };
}
