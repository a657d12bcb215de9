/** A file of a package, as esm.sh addresses it. */
export interface EsmShFile {
  name: string;
  /** Exact, or a range that esm.sh redirects. */
  version: string;
  file: string;
}

/** Reads an address that esm.sh gave, with its legacy prefix and its segment of build options. */
export function parseEsmShUrl(baseUrl: string, url: URL): EsmShFile | undefined {
  const base = new URL(`${baseUrl}/`);
  if (url.origin !== base.origin || !url.pathname.startsWith(base.pathname)) return undefined;
  const path = url.pathname.slice(base.pathname.length).replace(/(?:%[\da-f]{2})+/gi, decodeEscapes);
  const pattern = /^(?:v\d+\/|stable\/)?\*?((?:@[\w.~-]+\/)?[\w.~-]+)@([^/]+)\/(?:X-[\w-]+\/)?(.+)$/;
  const [, name, version, file] = path.match(pattern) ?? [];
  return name && version && file ? { name, version, file } : undefined;
}

function decodeEscapes(escapes: string): string {
  return Buffer.from(escapes.replaceAll("%", ""), "hex").toString("utf8");
}
