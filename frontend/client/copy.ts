import { load } from "../islands/urls.ts";

const FEEDBACK_MS = 1600;

/** Adds a button to each block of code, and makes `<a data-copy-target>` copy what it links to. */
export function enableCopying(): void {
  const announcer = document.createElement("p");
  announcer.className = "sr-only";
  announcer.role = "status";
  document.querySelector("main")?.append(announcer);

  async function copy(control: HTMLElement, text: Promise<string>) {
    const { copiedLabel = "", copyFailedLabel = "" } = document.body.dataset;
    const outcome = await writeClipboard(text).then(
      () => copiedLabel,
      () => copyFailedLabel,
    );
    control.dataset.feedback = outcome;
    announcer.textContent = outcome;
    setTimeout(() => {
      delete control.dataset.feedback;
      announcer.textContent = "";
    }, FEEDBACK_MS);
  }

  for (const block of document.querySelectorAll("main pre:not([data-no-copy]), main [data-copyable]")) {
    const button = document.createElement("button");
    button.type = "button";
    button.className = "copy-button";
    button.ariaLabel = document.body.dataset.copyLabel ?? "";
    button.addEventListener("click", () => copy(button, Promise.resolve(block.textContent ?? "")));
    block.append(button);
  }

  for (const link of document.querySelectorAll<HTMLAnchorElement>("a[data-copy-target]")) {
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      copy(
        link,
        load(link.href).then((response) => response.text()),
      );
    });
  }
}

async function writeClipboard(text: Promise<string>): Promise<void> {
  try {
    // Safari allows a write only during the click, so the text goes in as a promise.
    const blob = text.then((value) => new Blob([value], { type: "text/plain" }));
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  } catch {
    copyBySelection(await text);
  }
}

/** For plain HTTP, and for frames that were not allowed the clipboard. */
function copyBySelection(text: string): void {
  const focused = document.activeElement;
  const area = document.createElement("textarea");
  area.className = "sr-only fixed top-0";
  area.value = text;
  document.body.append(area);
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  if (focused instanceof HTMLElement) focused.focus();
  if (!copied) throw new Error("The browser refused to copy");
}
