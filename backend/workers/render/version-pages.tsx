import type { ComponentProps } from "preact";
import type { PageInfo } from "../../../frontend/context/page-context.ts";
import { DiffPage, pageCount } from "../../../frontend/diff/diff-page.tsx";
import { HistoryPage } from "../../../frontend/diff/history-page.tsx";
import { renderPage } from "../../../frontend/layout/render-page.tsx";
import { VersionsPage } from "../../../frontend/pages/versions-page.tsx";
import type { ApiDiff } from "../../../shared/diff.ts";
import { TypeshelfError } from "../../../shared/errors.ts";

export function diffPage({ view, diff, page }: { view: PageInfo; diff: ApiDiff; page: number }): string {
  if (page > pageCount(diff)) throw new TypeshelfError("NOT_FOUND", `This diff has no page ${page}.`);
  return renderPage(view, <DiffPage diff={diff} page={page} />);
}

export function historyPage({ view, ...props }: { view: PageInfo } & ComponentProps<typeof HistoryPage>): string {
  return renderPage(view, <HistoryPage {...props} />);
}

export function versionsPage({ view, ...props }: { view: PageInfo } & ComponentProps<typeof VersionsPage>): string {
  return renderPage(view, <VersionsPage {...props} />);
}
