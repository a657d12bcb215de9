import type { ComponentChildren } from "preact";

/** A link to an address that an author gave. Anything but a web address is left out. */
export function ExternalLink({ href, children }: { href: string | undefined; children: ComponentChildren }) {
  if (!isWebUrl(href)) return null;
  return (
    <a class="link" href={href} rel="nofollow noopener">
      {children}
    </a>
  );
}

export function isWebUrl(url: string | undefined): url is string {
  return url !== undefined && /^https?:\/\/\S+$/i.test(url);
}
