import { toggleTheme } from "./theme.ts";

document.querySelector("[data-theme-toggle]")?.addEventListener("click", toggleTheme);
