const STORAGE_KEY = "typeshelf-theme";

/** Browsers that block storage throw on any use of it. The theme then lasts for one page. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function storedTheme(): string | undefined {
  return storage()?.getItem(STORAGE_KEY) ?? undefined;
}

/** Switches to the other theme. A switch back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  if (dataset.theme === system) storage()?.removeItem(STORAGE_KEY);
  else storage()?.setItem(STORAGE_KEY, dataset.theme);
}
