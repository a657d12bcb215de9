import { loadPage } from "../islands/urls.ts";

/** Makes `<a data-fragment>` load in place: its page's `[data-fragment-content]` replaces it. */
export function enableFragments(): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>("a[data-fragment]")) {
    link.addEventListener("click", async (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      if (link.ariaBusy === "true") return;
      link.ariaBusy = "true";
      const page = await loadPage(link.href).catch(() => undefined);
      const content = page?.querySelector<HTMLElement>("[data-fragment-content]");
      link.ariaBusy = null;
      // The page itself says what went wrong.
      if (!content) return location.assign(link.href);
      link.replaceWith(content);
      content.tabIndex = -1;
      content.focus({ preventScroll: true });
    });
  }
}
