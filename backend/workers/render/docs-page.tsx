import type { PageInfo } from "../../../frontend/context/page-context.ts";
import type { Excerpts } from "../../../frontend/docs/diagnostics.tsx";
import { EntryPage, entryPageCount } from "../../../frontend/docs/entry-page.tsx";
import { SymbolPage } from "../../../frontend/docs/symbol-page.tsx";
import { planSymbol } from "../../../frontend/docs/symbol-plan.ts";
import { renderPage } from "../../../frontend/layout/render-page.tsx";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { type FileSet, readText } from "../../package/file-set.ts";
import { MissingInRelease } from "./missing-symbol.ts";
import { type PageForms, pageOf } from "./page.ts";

/** The first few errors are enough to show beside their source: later ones often follow from them. */
const MAX_EXCERPTS = 3;
const CONTEXT_LINES = 2;
const MAX_LINE_LENGTH = 240;

interface DocsInput extends PageForms {
  view: PageInfo;
  page: number;
  files?: FileSet;
}

/** The page of an entry point or of a symbol. Gives nothing where it quotes the package's files and has not got them. */
export function docsPage(input: DocsInput): string | undefined {
  const { view, page, files } = input;
  const { manifest, symbols = [], diagnostics } = pageOf(input);
  const isPaged = !view.site.static;
  const plan = planSymbol(manifest, symbols, page, isPaged);
  const symbol = plan.declarations[0]?.symbol;
  if (page > (symbol ? plan.pages : entryPageCount(manifest, isPaged))) {
    const back = { label: view.path, url: view.path };
    throw new MissingInRelease(manifest, `There is no page ${page} of this list.`, [back]);
  }
  if (symbol) return renderPage(view, <SymbolPage {...{ manifest, symbol, plan, page, diagnostics }} />);

  const errors = manifest.diagnostics.filter(({ code, line }) => /syntax/i.test(code) && line).slice(0, MAX_EXCERPTS);
  if (errors.length > 0 && !files) return undefined;
  const excerpts: Excerpts = files ? excerptsOf(errors, files) : new Map();
  return renderPage(view, <EntryPage manifest={manifest} page={page} excerpts={excerpts} />);
}

function excerptsOf(errors: Diagnostic[], files: FileSet): Excerpts {
  return new Map(
    errors.flatMap((error) => {
      const { file = "", line = 1 } = error;
      const first = Math.max(1, line - CONTEXT_LINES);
      const lines =
        readText(files, file)
          ?.split("\n")
          .slice(first - 1, line + CONTEXT_LINES) ?? [];
      const excerpt = lines.map((text, index) => ({ number: first + index, text: text.slice(0, MAX_LINE_LENGTH) }));
      return excerpt.length > 0 ? [[error, excerpt]] : [];
    }),
  );
}
