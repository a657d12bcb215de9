import { Html } from "../../../frontend/components/html.tsx";
import { Sidebar } from "../../../frontend/docs/sidebar.tsx";
import { SiteLinks } from "../../../frontend/docs/site-links.tsx";
import { Layout } from "../../../frontend/layout/layout.tsx";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { entryUrl } from "../../../shared/urls.ts";
import type { Handler } from "../../server/http/context.ts";
import { renderHtml } from "../../server/http/render-html.ts";
import { wantsMarkdown } from "../../server/http/request.ts";
import { securityHeaders } from "../../server/http/security.ts";
import { send } from "../../server/http/send.ts";
import type { Guide } from "./guide.ts";
import type { GuideProject } from "./guide-project.ts";
import { type RenderedGuide, renderGuide } from "./render-guide.ts";

/** Serves each guide's page, and beside it the script and styles of its components. */
export function guideRoute(current: () => GuideProject): Handler {
  return async (c) => {
    const project = current();
    const [, url, ending] = c.var.path.match(/^(.*?)(?:\.(js|css)|\/)?$/) ?? [];
    const guide = project.guides.find((candidate) => candidate.url === url);
    if (!guide) {
      const suggestions = project.guides.slice(0, 10).map(({ title, url }) => ({ label: title, url }));
      throw new TypeshelfError("NOT_FOUND", "There is no such guide.", { suggestions });
    }
    if (wantsMarkdown(c)) return send(c, guide.body, { type: "markdown", policy: "live" });

    const content = await renderGuide(guide, project);
    if (ending === "js") return send(c, content.script ?? "", { type: "js", policy: "live" });
    if (ending === "css") return send(c, content.styles ?? "", { type: "css", policy: "live" });

    const { catalog } = c.var.services;
    const manifest = project.workspace
      ? undefined
      : (await catalog.outline(project.pkg.release, {}, c.var.caller)).value;
    const page = renderHtml(c, <GuidePage guide={guide} content={content} manifest={manifest} />);
    const headers = content.script ? withInlineStyles(securityHeaders(c.var.path)) : {};
    return send(c, page, { type: "html", policy: "live", headers });
  };
}

/** The author's own components may set `style`, and Svelte's transitions do. */
function withInlineStyles({ "content-security-policy": policy = "" }: Record<string, string>): Record<string, string> {
  return { "content-security-policy": policy.replace("style-src", "style-src 'unsafe-inline'") };
}

function GuidePage({ guide, content, manifest }: { guide: Guide; content: RenderedGuide; manifest?: DocManifest }) {
  const outline = content.headings
    .filter(({ level }) => level === 2 || level === 3)
    .map(({ id, text, level }) => ({ id, label: text, nested: level === 3 }));
  return (
    <Layout
      title={guide.title}
      description={guide.description}
      image={manifest && `${entryUrl(manifest)}/og.png`}
      release={manifest}
      sidebar={manifest ? <Sidebar manifest={manifest} /> : <SiteLinks />}
      outline={outline}
      head={content.styles && <link rel="stylesheet" href={`${guide.url}.css`} />}
    >
      <Html as="article" class="prose guide" dir="auto" html={content.html} />
      {/* Not deferred: Svelte must take the markup over before the site's own script adds copy buttons to it. */}
      {content.script && <script src={`${guide.url}.js`} />}
    </Layout>
  );
}
