import { generateCookie } from "hono/cookie";
import { localizePath } from "../../../frontend/i18n/locales.ts";
import { LoginPage } from "../../../frontend/pages/login-page.tsx";
import { TypeshelfError } from "../../../shared/errors.ts";
import { type AppContext, type Handler, TOKEN_COOKIE } from "../http/context.ts";
import { renderHtml } from "../http/render-html.ts";
import { headerOf } from "../http/request.ts";
import { send } from "../http/send.ts";

/** A token and an address, with room to spare. */
const MAX_FORM_BYTES = 8192;
const COOKIE_SECONDS = 7 * 24 * 3600;
const TOKEN = /^[\x21-\x7e]{1,1024}$/;
/** A path of this site: browsers read `//host` and `/\host` as other sites. */
const LOCAL_PATH = /^\/(?![/\\])[\x21-\x7e]*$/;

export const loginPage: Handler = (c) =>
  send(c, renderHtml(c, <LoginPage hasToken={c.var.caller.token !== undefined} />), {
    type: "html",
    policy: "private",
  });

/** Keeps a visitor's Val Town token in a cookie that scripts cannot read. The server stores nothing. */
export const login: Handler = async (c) => {
  requireOwnForm(c);
  if (!(Number(headerOf(c, "content-length")) <= MAX_FORM_BYTES)) {
    throw new TypeshelfError("TOO_LARGE", `The form must state its length, which is at most ${MAX_FORM_BYTES} bytes.`);
  }
  const form = new URLSearchParams(await c.req.text());
  const token =
    form
      .get("token")
      ?.trim()
      .replace(/^Bearer\s+/i, "") ?? "";
  if (!TOKEN.test(token)) throw new TypeshelfError("BAD_REQUEST", "That is not a Val Town API token.");
  const next = form.get("next") ?? "";
  return setToken(c, token, LOCAL_PATH.test(next) ? next : "/");
};

export const logout: Handler = (c) => {
  requireOwnForm(c);
  return setToken(c, "", "/");
};

/** Another site must not be able to give a visitor its own token, or take theirs away. */
function requireOwnForm(c: AppContext): void {
  const site = headerOf(c, "sec-fetch-site");
  const origin = headerOf(c, "origin");
  const ownOrigins = [c.var.origin, new URL(c.req.url).origin];
  const isOwn = site ? site === "same-origin" : origin === undefined || ownOrigins.includes(origin);
  if (!isOwn) throw new TypeshelfError("FORBIDDEN", "This form can be sent only from this site's own pages.");
}

function setToken(c: AppContext, token: string, next: string) {
  const cookie = generateCookie(TOKEN_COOKIE, token, {
    path: "/",
    httpOnly: true,
    sameSite: "Lax",
    secure: (headerOf(c, "origin") ?? c.var.origin).startsWith("https:"),
    maxAge: token ? COOKIE_SECONDS : 0,
  });
  const headers = { "set-cookie": cookie, location: localizePath(next, c.var.locale) };
  return send(c, "", { type: "html", status: 303, policy: "private", headers });
}
