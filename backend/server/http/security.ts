/** READMEs show images from anywhere. Nothing else loads from another site, and nothing inline runs. */
const SOURCES =
  "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; connect-src 'self'; img-src 'self' https: data:; form-action 'self'; base-uri 'none'";

const COMMON = { "x-content-type-options": "nosniff" };
const PAGE = { ...COMMON, "referrer-policy": "strict-origin-when-cross-origin" };
const UNFRAMED = {
  ...PAGE,
  "content-security-policy": `${SOURCES}; frame-ancestors 'none'`,
  "x-frame-options": "DENY",
};
const FRAMED = { ...PAGE, "content-security-policy": `${SOURCES}; frame-ancestors *` };
const OPEN_API = {
  ...COMMON,
  "content-security-policy": "frame-ancestors 'none'",
  "access-control-allow-origin": "*",
  "access-control-expose-headers": "*",
};

/** Browsers ask this before they send a token or JSON from another origin. Cookies are never allowed. */
export const PREFLIGHT_HEADERS = {
  "access-control-allow-methods": "GET, HEAD, POST",
  "access-control-allow-headers": "authorization, *",
  "access-control-max-age": "86400",
};

/** Whether a path answers programs, in JSON even when it fails. */
export function isApiPath(path: string): boolean {
  return path.startsWith("/api/") || path === "/api" || path === "/mcp";
}

export function securityHeaders(path: string): Record<string, string> {
  if (isApiPath(path)) return OPEN_API;
  return path.startsWith("/embed/") ? FRAMED : UNFRAMED;
}
