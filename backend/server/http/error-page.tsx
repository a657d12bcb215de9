import { ErrorPage } from "../../../frontend/pages/error-page.tsx";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { PackageVersion } from "../../../shared/identifier.ts";
import type { AppContext } from "./context.ts";
import { ownPath, renderHtml } from "./render-html.ts";

/** The release exists, but not what was asked of it. */
export class MissingInRelease extends TypeshelfError {
  readonly release: PackageVersion;

  constructor(release: PackageVersion, message: string, suggestions: { label: string; url: string }[]) {
    super("NOT_FOUND", message, { suggestions });
    this.release = release;
  }
}

/** The HTML that tells a visitor what went wrong, and what to try. */
export function errorPage(c: AppContext, error: TypeshelfError): string {
  const path = ownPath(c);
  const address = c.req.method === "POST" ? "/" : path + new URL(c.req.url).search;
  const release = error instanceof MissingInRelease ? error.release : undefined;
  const page = <ErrorPage error={error.toJSON()} release={release} address={address} />;
  return renderHtml(c, page, path.startsWith("/embed/") ? { embed: {} } : {});
}
