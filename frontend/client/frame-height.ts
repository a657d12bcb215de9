/** Tells the page around an embed how tall it is, whenever that changes and whenever that page asks. */
export function reportHeight(): void {
  const report = () => parent.postMessage({ typeshelfHeight: document.documentElement.offsetHeight + 1 }, "*");
  new ResizeObserver(report).observe(document.documentElement);
  addEventListener("message", (event) => event.data === "typeshelf:measure" && report());
}
