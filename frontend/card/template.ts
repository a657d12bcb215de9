import type { Card, CardElement } from "./card.ts";

type Style = CardElement["props"]["style"];

const INK = "#1a2023";
const MUTED = "#566067";
const LINE = "#e2e5e4";
/** What the fonts that we ship can draw. */
const UNDRAWABLE = /[^\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\u0020-\u00bf\u2010-\u2026€™]/gu;

/** The social card of a package or a symbol, unless the operator has a template of their own. */
export function defaultTemplate(card: Card): CardElement {
  const { symbol } = card;
  const title = drawable(symbol?.name ?? card.name) || card.name;
  const description = drawable(card.description);
  const signature = drawable(symbol?.signature ?? "");
  const counts = [
    count(card.exports, "export"),
    card.entryPoints > 1 && count(card.entryPoints, "entry point"),
    card.license,
  ];
  const footer = symbol ? `${card.name} ${card.version}` : counts.filter(Boolean).join("  ·  ");
  const frame = {
    boxSizing: "border-box",
    width: "100%",
    height: "100%",
    padding: "60px 72px 52px",
    borderTop: `16px solid ${card.accent}`,
  };

  return box({ ...frame, flexDirection: "column", background: "#fff", color: INK, fontFamily: "Inter" }, [
    lines(symbol ? symbol.kind : `v${card.version}`, 1, { fontSize: 34, fontWeight: 700, color: card.accent }),
    lines(title, symbol ? 1 : 2, { fontSize: titleSize(title), fontWeight: 700, letterSpacing: -1.5, lineHeight: 1.2 }),
    lines(description, symbol || title.length > 36 ? 2 : 3, {
      marginTop: 16,
      fontSize: 36,
      lineHeight: 1.35,
      color: MUTED,
    }),
    signature !== "" &&
      box({ marginTop: 24, padding: "16px 24px", borderRadius: 12, background: "#f3f5f4" }, [
        lines(signature, description ? 2 : 4, { fontFamily: "JetBrains Mono", fontSize: 26, lineHeight: 1.4 }),
      ]),
    box({ marginTop: "auto", paddingTop: 24, borderTop: `2px solid ${LINE}`, fontSize: 30, gap: 40 }, [
      lines(drawable(footer), 1, { flex: 1, color: MUTED }),
      lines(drawable(card.site), 1, { maxWidth: 400, fontWeight: 700, color: card.accent }),
    ]),
  ]);
}

function box(style: Style, children: (CardElement | false)[]): CardElement {
  return {
    type: "div",
    props: { style: { display: "flex", ...style }, children: children.filter((child) => child !== false) },
  };
}

function lines(text: string, lineClamp: number, style: Style): CardElement | false {
  return (
    text !== "" && {
      type: "div",
      props: { style: { display: "block", lineClamp, wordBreak: "break-word", ...style }, children: text },
    }
  );
}

function titleSize(title: string): number {
  return Math.round(Math.max(48, Math.min(96, 1700 / title.length)));
}

function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Drops emoji and the like. A text in a script that we cannot draw is left out whole, since a part would mislead. */
function drawable(text: string): string {
  const losesLetters = text.match(UNDRAWABLE)?.some((character) => /\p{L}/u.test(character));
  return losesLetters ? "" : text.replace(UNDRAWABLE, "").trim();
}
