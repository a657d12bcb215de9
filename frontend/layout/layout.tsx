import type { ComponentChildren } from "preact";
import type { PackageName } from "../../shared/identifier.ts";
import { Icon } from "../components/icon.tsx";
import { Notice } from "../components/notice.tsx";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/common/messages.ts";
import { Document, type PageMeta } from "./document.tsx";
import { Footer } from "./footer.tsx";
import { Header } from "./header.tsx";

/** A link in "On this page". */
export interface OutlineItem {
  id: string;
  label: string;
  /** Shown indented, under the item before it. */
  nested?: boolean;
  code?: boolean;
}

interface LayoutProps extends PageMeta {
  /** The package that the page is about. With a version, the header gets search and the version switcher. */
  release?: PackageName & { version?: string };
  /** Navigation: a column on wide screens, and the menu on phones. */
  sidebar?: ComponentChildren;
  outline?: OutlineItem[];
  /** Lets the content use the whole width, for source files and tables. */
  wide?: boolean;
  children: ComponentChildren;
}

/** The frame of every page: header, sidebar, content, outline and footer. An embed gets the content alone. */
export function Layout({ release, sidebar, outline = [], wide, children, ...meta }: LayoutProps) {
  const { embed, site, path } = usePage();
  const t = useT();
  if (embed) {
    return (
      <Document {...meta}>
        <main class="content embedded">
          {children}
          <ShortenedNotice />
        </main>
        <footer class="embed-footer">
          <a href={path.replace(/^\/embed\//, "/docs/")}>
            {t("openIn", { site: site.title })} <Icon name="external" />
          </a>
        </footer>
      </Document>
    );
  }
  return (
    <Document {...meta}>
      <a class="skip-link" href="#main">
        {t("skip")}
      </a>
      <Header release={release} hasMenu={Boolean(sidebar)} />
      <div class="frame">
        {sidebar && (
          <nav id="sidebar" class="sidebar" popover="auto" aria-label={t("navigation")}>
            {sidebar}
          </nav>
        )}
        <div class="columns">
          <main id="main" class={wide ? "content wide" : "content"}>
            {children}
            <ShortenedNotice />
          </main>
          {sidebar && !wide && <Outline items={outline} />}
        </div>
      </div>
      <Footer />
    </Document>
  );
}

function Outline({ items }: { items: OutlineItem[] }) {
  const t = useT();
  // The column stays, so that the content is in the same place on every page.
  if (items.length < 2) return <div class="outline-nav" />;
  return (
    <nav class="outline-nav" aria-label={t("onThisPage")}>
      <p class="nav-title">{t("onThisPage")}</p>
      <ul>
        {items.map(({ id, label, nested, code }) => (
          <li key={id} class={nested ? "nested" : undefined}>
            <a href={`#${id}`}>{code ? <code>{label}</code> : label}</a>
          </li>
        ))}
      </ul>
    </nav>
  );
}

/** Comes last, when all that could use up the page's allowance has been rendered. */
function ShortenedNotice() {
  const t = useT();
  return usePage().allowance.hasShortened ? <Notice tone="warning">{t("shortened")}</Notice> : null;
}
