import { loadPage, targetOf } from "../islands/urls.ts";

/** A pointer that only passes over a link should cost no request. */
const SHOW_DELAY_MS = 300;
/** Time to move the pointer from the link onto the card. */
const HIDE_DELAY_MS = 150;
const GAP_PX = 8;

const SYMBOL_LINK = 'main :is(code a, .prose a, .name-cloud a)[href*="~/"]';

const pages = new Map<string, Promise<Document | undefined>>();

/** Shows a symbol's signature and first paragraph beside a link to it, on hover and on focus. */
export function enablePreviews(): void {
  const card = document.createElement("div");
  card.id = "preview";
  card.className = "preview";
  card.role = "tooltip";
  card.popover = "manual";
  document.querySelector("main")?.append(card);

  let current: HTMLAnchorElement | undefined;
  let timer: number;

  async function show(link: HTMLAnchorElement | undefined) {
    document.querySelector('[aria-describedby="preview"]')?.removeAttribute("aria-describedby");
    card.togglePopover(false);
    const parts = link ? await previewOf(link) : [];
    if (!link || link !== current || parts.length === 0) return;
    card.replaceChildren(...parts);
    card.togglePopover(true);
    link.setAttribute("aria-describedby", card.id);
    place(card, link.getBoundingClientRect());
  }

  function moveTo(target: EventTarget | null) {
    if (target instanceof Node && card.contains(target)) return clearTimeout(timer);
    const link = (target instanceof Element && target.closest<HTMLAnchorElement>(SYMBOL_LINK)) || undefined;
    if (link === current) return;
    current = link;
    clearTimeout(timer);
    timer = window.setTimeout(show, link ? SHOW_DELAY_MS : HIDE_DELAY_MS, link);
  }

  addEventListener("pointerover", (event) => event.pointerType !== "touch" && moveTo(event.target));
  addEventListener("focusin", (event) => moveTo(event.target));
  addEventListener("keydown", (event) => event.key === "Escape" && moveTo(null));
  card.addEventListener("pointerleave", () => {
    current = undefined;
    timer = window.setTimeout(show, HIDE_DELAY_MS);
  });
}

/** Reads the preview from the linked page, so it works on a static site too, and the click after it is instant. */
async function previewOf(link: HTMLAnchorElement): Promise<Node[]> {
  if (link.origin !== location.origin) return [];
  const url = link.origin + link.pathname;
  // A link that does not load has no preview. Following it shows why.
  const loading = pages.get(url) ?? loadPage(url).catch(() => undefined);
  pages.set(url, loading);
  const page = await loading;
  const member = page && link.hash ? targetOf(link.hash, page) : null;
  const subject = member ?? page?.querySelector("main");
  // A symbol that has no description must not borrow its first member's.
  const description = member ? ".description > p" : ":scope > .description > p";
  const parts = [".signature", description].map((selector) => subject?.querySelector(selector));
  return parts.flatMap((part) => (part ? [withoutLinks(part)] : []));
}

/** A tooltip cannot be reached by keyboard, so it holds nothing to click. */
function withoutLinks(element: Element): Element {
  const copy = document.importNode(element, true);
  for (const link of copy.querySelectorAll("a")) link.removeAttribute("href");
  return copy;
}

function place(card: HTMLElement, anchor: DOMRect): void {
  const { clientWidth, clientHeight } = document.documentElement;
  const { offsetWidth, offsetHeight } = card;
  const fitsBelow = anchor.bottom + offsetHeight + GAP_PX < clientHeight || anchor.top < offsetHeight + GAP_PX;
  const top = fitsBelow ? anchor.bottom + GAP_PX : anchor.top - offsetHeight - GAP_PX;
  const left = Math.max(GAP_PX, Math.min(anchor.left, clientWidth - offsetWidth - GAP_PX));
  card.style.inset = `${top + scrollY}px auto auto ${left + scrollX}px`;
}
