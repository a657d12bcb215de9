import { isIP } from "node:net";
import { TypeshelfError } from "../../../shared/errors.ts";

/**
 * A folder is unpublished code, so no other site that its author has open may read it: neither across origins, nor by
 * pointing a name of its own at this machine.
 * @param names The host names that the server was told it has.
 */
export function refuseOtherSites(request: Request, names: string[]): Response | undefined {
  const { host, hostname } = new URL(request.url);
  const origin = request.headers.get("origin");
  const isOurName =
    isIP(hostname.replace(/^\[|\]$/g, "")) || /(?:^|\.)localhost$/.test(hostname) || names.includes(hostname);
  if (isOurName && (origin === null || origin.replace(/^https?:\/\//, "") === host)) return undefined;
  const message = "A preview answers only its own pages. To reach it by another name, set TYPESHELF_URL.";
  return Response.json(new TypeshelfError("FORBIDDEN", message), { status: 403 });
}
