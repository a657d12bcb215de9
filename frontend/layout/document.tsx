import type { ComponentChildren } from "preact";
import { LOCALES } from "../../shared/site.ts";
import { applyAlias, usePage } from "../context/page-context.ts";
import { directionOf, localizePath } from "../i18n/locales.ts";
import { useT } from "../locales/common/messages.ts";

/** What a page says about itself to browsers, crawlers and link previews. */
export interface PageMeta {
  /** Without the site's title, which is added. */
  title?: string;
  description?: string;
  /** The path under which the page should be listed. Left out, its own. */
  canonical?: string;
  /** The path of its social card. */
  image?: string;
  noindex?: boolean;
  /** Further elements for the head. */
  head?: ComponentChildren;
}

const FONTS = ["inter.woff2", "jetbrains-mono.woff2"];

/** The `<html>` element of every page. */
export function Document({ children, ...meta }: PageMeta & { children: ComponentChildren }) {
  const { site, locale, assets, embed } = usePage();
  const t = useT();
  const light = embed?.accent ?? site.accent ?? site.accentDark;
  const dark = embed?.accent ?? site.accentDark ?? site.accent;
  return (
    <html lang={locale} dir={directionOf(locale)} data-theme={embed?.theme} data-embed={embed && ""}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{meta.title ? `${meta.title} · ${site.title}` : site.title}</title>
        <Listing {...meta} />
        {embed && <base target="_blank" />}
        <link rel="icon" href={site.logo ?? `${assets}/icon.svg`} />
        {FONTS.map((font) => (
          <link key={font} rel="preload" href={`${assets}/${font}`} as="font" crossorigin="anonymous" />
        ))}
        <link rel="stylesheet" href={`${assets}/site.css`} />
        {light && dark && <link rel="stylesheet" href={`/assets/accent/${light.slice(1)}-${dark.slice(1)}.css`} />}
        {site.styles?.map((href) => (
          <link key={href} rel="stylesheet" href={href} />
        ))}
        <script src={`${assets}/before-paint.js`} />
        <script defer src={`${assets}/site.js`} />
        {site.scripts?.map((src) => (
          <script key={src} type="module" src={src} />
        ))}
        {meta.head}
      </head>
      <body data-copy-label={t("copy")} data-copied-label={t("copied")} data-copy-failed-label={t("copyFailed")}>
        {children}
      </body>
    </html>
  );
}

function Listing({ title, description, canonical, image, noindex }: PageMeta) {
  const { site, locale, origin, path, embed, alias } = usePage();
  // A static site may be moved anywhere, so it has absolute URLs only where its author gave one.
  const base = site.static ? site.url : origin;
  const listedPath = applyAlias(canonical ?? path, alias);
  const url = base && base + localizePath(listedPath, locale);
  const listed = !noindex && !embed;
  return (
    <>
      {description && <meta name="description" content={description} />}
      {!listed && <meta name="robots" content="noindex" />}
      {url && !noindex && <link rel="canonical" href={url} />}
      {listed &&
        !site.static &&
        LOCALES.map((other) => (
          <link key={other} rel="alternate" hreflang={other} href={origin + localizePath(listedPath, other)} />
        ))}
      <meta property="og:type" content="website" />
      <meta property="og:site_name" content={site.title} />
      <meta property="og:title" content={title ?? site.title} />
      {description && <meta property="og:description" content={description} />}
      {url && <meta property="og:url" content={url} />}
      {image && (
        <>
          <meta property="og:image" content={(site.static ? "" : origin) + image} />
          <meta property="og:image:width" content="1200" />
          <meta property="og:image:height" content="630" />
          <meta name="twitter:card" content="summary_large_image" />
        </>
      )}
    </>
  );
}
