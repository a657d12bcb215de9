import { ErrorPage } from "../../../frontend/pages/error-page.tsx";
import type { TypeshelfError } from "../../../shared/errors.ts";
import { MissingInRelease } from "../../workers/render/missing-symbol.ts";
import type { AppContext } from "./context.ts";
import { ownPath, renderHtml } from "./render-html.ts";

/** The HTML that tells a visitor what went wrong, and what to try. */
export function errorPage(c: AppContext, error: TypeshelfError): string {
  const path = ownPath(c);
  const address = c.req.method === "POST" ? "/" : path + new URL(c.req.url).search;
  const release = error instanceof MissingInRelease ? error.release : undefined;
  const page = <ErrorPage error={error.toJSON()} release={release} address={address} />;
  return renderHtml(c, page, path.startsWith("/embed/") ? { embed: {} } : {});
}
