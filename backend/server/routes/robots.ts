import { LOCALES } from "../../../shared/site.ts";
import type { Handler } from "../http/context.ts";
import { send } from "../http/send.ts";

/** These fetch one page because somebody shared its link, whatever its version. */
const LINK_PREVIEWERS = ["Twitterbot", "facebookexternalhit", "LinkedInBot", "Slackbot", "Discordbot"];
const UNLISTED = ["/docs/*/v/", "/source/", "/diff/", "/history/", "/versions/", "/embed/", "/api/"];
/** The longest rule that matches wins, so these make exceptions to the ones above. */
const LISTED = ["/docs/*/v/latest", "/docs/*/og.png$", "/docs/*/llms.txt$", "/api/openapi.json"];

const inEachLanguage = (rule: string, paths: string[]) =>
  LOCALES.flatMap((locale) => paths.map((path) => `${rule}: ${locale === "en" ? "" : `/${locale}`}${path}`));

const ROBOTS = [
  "# Each version is built when it is first asked for, so crawl only the newest: /docs/<pkg>/v/latest",
  "User-agent: *",
  ...inEachLanguage("Allow", LISTED),
  ...inEachLanguage("Disallow", UNLISTED),
  "",
  ...LINK_PREVIEWERS.map((agent) => `User-agent: ${agent}`),
  "Allow: /",
  "",
].join("\n");

export const robots: Handler = (c) => send(c, ROBOTS, { type: "text", policy: "moving" });
