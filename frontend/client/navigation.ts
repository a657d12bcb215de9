import { targetOf } from "../islands/urls.ts";

/** Keeps the sidebar, the outline and the folds in step with where the reader is. */
export function followReader(): void {
  revealTarget();
  addEventListener("hashchange", revealTarget);
  centreSidebar();
  markOutline();
  unfoldForPrint();
}

function revealTarget(): void {
  const target = targetOf(location.hash, document);
  // A member that is on a later page has only a link to there.
  if (target instanceof HTMLAnchorElement && "continued" in target.dataset) location.replace(target.href);
  const fold = target?.closest<HTMLDetailsElement>("details:not([open])");
  if (!fold) return;
  fold.open = true;
  target?.scrollIntoView();
}

function centreSidebar(): void {
  const sidebar = document.getElementById("sidebar");
  if (!sidebar) return;
  const centre = () => {
    const current = [...sidebar.querySelectorAll<HTMLElement>('[aria-current="page"]')].at(-1);
    const offsetTop = current?.offsetTop ?? 0;
    if (offsetTop > sidebar.clientHeight * 0.8) sidebar.scrollTop = offsetTop - sidebar.clientHeight / 2;
  };
  centre();
  sidebar.addEventListener("toggle", centre);
  sidebar.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("a") && sidebar.matches(":popover-open")) sidebar.hidePopover();
  });
}

/** A heading counts as the current one once it is this near to the top of the window. */
const READING_LINE_PX = 120;

function markOutline(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".outline-nav a")];
  const isPassed = ({ hash }: HTMLAnchorElement) =>
    (targetOf(hash, document)?.getBoundingClientRect().top ?? Infinity) < READING_LINE_PX;
  const mark = () => {
    const current = links.findLast(isPassed);
    for (const link of links) link.ariaCurrent = link === current ? "location" : null;
  };
  addEventListener("scroll", mark, { passive: true });
}

function unfoldForPrint(): void {
  addEventListener("beforeprint", () => {
    const folds = [...document.querySelectorAll("main details:not([open])")];
    const setOpen = (open: boolean) => {
      for (const fold of folds) fold.toggleAttribute("open", open);
    };
    setOpen(true);
    addEventListener("afterprint", () => setOpen(false), { once: true });
  });
}
