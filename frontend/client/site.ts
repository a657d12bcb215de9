import { enableCopying } from "./copy.ts";
import { enableFragments } from "./fragments.ts";
import { reportHeight } from "./frame-height.ts";
import { hydrateIslands } from "./hydrate.ts";
import { followReader } from "./navigation.ts";
import { enablePreviews } from "./preview.ts";
import { toggleTheme } from "./theme.ts";

// On a first visit the docs arrive after a progress display, in the same response and under its title.
document.querySelector(".progress")?.remove();
document.title = document.querySelector<HTMLElement>("[data-title]")?.dataset.title ?? document.title;

hydrateIslands();
enableCopying();
enableFragments();
followReader();
document.querySelector("[data-theme-toggle]")?.addEventListener("click", toggleTheme);

if ("embed" in document.documentElement.dataset) reportHeight();
else enablePreviews();
