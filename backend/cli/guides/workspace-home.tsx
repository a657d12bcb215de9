import { WorkspacePage } from "../../../frontend/docs/workspace-page.tsx";
import { warmHighlighter } from "../../../frontend/highlight/highlight.ts";
import { renderDocument } from "../../../frontend/markdown/render.ts";
import type { Handler } from "../../server/http/context.ts";
import { renderHtml } from "../../server/http/render-html.ts";
import { send } from "../../server/http/send.ts";
import { frontPageOf } from "./guide.ts";
import type { GuideProject } from "./guide-project.ts";
import { relativeTo } from "./render-guide.ts";

/** The first page of a workspace's site: its packages, and its README. */
export function workspaceHome(project: GuideProject): Handler {
  return async (c) => {
    const front = frontPageOf(project.pkg);
    await warmHighlighter();
    const readme =
      front &&
      renderDocument(front.body, {
        headingLevel: 3,
        idPrefix: "readme-",
        resolveLink: await project.linksOf(front.body),
        resolveRelative: relativeTo(project, front),
      });
    const page = <WorkspacePage description={project.pkg.metadata.description} readme={readme?.html} />;
    return send(c, renderHtml(c, page), { type: "html", policy: "live" });
  };
}
