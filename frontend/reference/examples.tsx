import { useContext } from "preact/hooks";
import type { Documented } from "../../shared/manifest/parts.ts";
import { Icon } from "../components/icon.tsx";
import { Prose, Subject } from "../components/prose.tsx";
import { useT } from "../locales/docs/messages.ts";
import { exampleMarkdown } from "../markdown/example.ts";
import { playgroundUrl } from "../markdown/playground.ts";

/** Each `@example` in a box of its own, with a link that opens it in a playground. */
export function Examples({ doc }: { doc: Documented }) {
  const subject = useContext(Subject);
  const t = useT();
  return (
    <>
      {doc.examples?.map((example, index) => {
        const playground = subject && playgroundUrl(example, subject.manifest, subject.symbol);
        return (
          <figure key={example} class="example">
            <figcaption>
              <span dir="auto">{doc.exampleCaptions?.[index] || t("example")}</span>
              {playground && (
                <a href={playground.url} rel="nofollow noopener">
                  <Icon name="play" />
                  {t(`playground.${playground.kind}`)}
                </a>
              )}
            </figcaption>
            <Prose text={exampleMarkdown(example)} links={doc.commentLinks} />
          </figure>
        );
      })}
    </>
  );
}
