// Runs on other people's pages: keeps each Typeshelf iframe as tall as its content.
const script = document.currentScript;
const { origin } = new URL(script instanceof HTMLScriptElement ? script.src : location.href);
const embeds = () => [...document.querySelectorAll("iframe")].filter((frame) => frame.src.startsWith(`${origin}/`));

addEventListener("message", (event) => {
  const height = event.data?.typeshelfHeight;
  const frame = embeds().find(({ contentWindow }) => contentWindow === event.source);
  if (!frame || event.origin !== origin || !Number.isFinite(height)) return;
  frame.style.boxSizing = "content-box";
  frame.style.height = `${height}px`;
});

// A frame may have loaded before this script did. One that has not is still blank, hence any origin.
for (const frame of embeds()) frame.contentWindow?.postMessage("typeshelf:measure", "*");
