import type { Documented } from "../../shared/manifest/parts.ts";
import { Badge } from "../components/badge.tsx";
import { Clamped } from "../components/clamped.tsx";
import { Code } from "../components/code.tsx";
import { Prose } from "../components/prose.tsx";
import { useT } from "../locales/docs/messages.ts";
import { isBareValue } from "./option-fields.ts";

/** Tags whose text is part of the description, or has a place of its own. */
const PLACED_TAGS = new Set(["deprecated", "remarks", "summary", "name", "module", "packageDocumentation"]);
const TITLED_TAGS = ["default", "throws", "see", "returns", "param", "author"] as const;
const UNSTABLE_TAGS = new Set(["alpha", "beta", "experimental", "unstable"]);
/** A text that is longer than this, or has markup, is prose and not a label. */
const BADGE_TEXT = /^[\p{L}\p{N} .,/^~+_-]{0,32}$/u;

const titledTag = (name: string) => TITLED_TAGS.find((titled) => titled === name);
const isBadge = ([name, text]: [string, string]) => !titledTag(name) && BADGE_TEXT.test(text);
const freeTags = ({ tags }: Documented) => Object.entries(tags).filter(([name]) => !PLACED_TAGS.has(name));

/** The tags that are short enough to be labels. A deprecation that gives a reason is shown with the description. */
export function TagBadges({ doc }: { doc: Documented }) {
  const t = useT();
  return (
    <>
      {doc.tags.deprecated === "" && <Badge tone="warning">{t("deprecated")}</Badge>}
      {freeTags(doc)
        .filter(isBadge)
        .map(([name, text]) => (
          <Badge key={name} tone={UNSTABLE_TAGS.has(name) ? "danger" : "neutral"}>
            {name === "since" ? t("since", { version: text }) : [name, text].filter(Boolean).join(": ")}
          </Badge>
        ))}
    </>
  );
}

/** In characters. About a screen and a half. */
const LONG_DESCRIPTION = 3000;

/**
 * A comment's prose: why it is deprecated, its description and its remarks.
 * @param isClamped A very long text starts cut short, so that the parameters and members below it are not far away.
 */
export function Description({ doc, isClamped = false }: { doc: Documented; isClamped?: boolean }) {
  const t = useT();
  const { deprecated, summary, remarks } = doc.tags;
  const text = [summary && !doc.description.startsWith(summary) && summary, doc.description, remarks]
    .filter(Boolean)
    .join("\n\n");
  return (
    <>
      {deprecated && (
        <div class="deprecation" role="note">
          <strong>{t("deprecated")}</strong>
          <Prose text={deprecated} links={doc.commentLinks} />
        </div>
      )}
      <Clamped isLong={isClamped && text.length > LONG_DESCRIPTION} label={t("showMore")}>
        <Prose class="description" text={text} links={doc.commentLinks} />
      </Clamped>
    </>
  );
}

/** The tags that hold prose, each under its name. */
export function TagList({ doc }: { doc: Documented }) {
  const t = useT();
  const tags = freeTags(doc).filter((tag) => !isBadge(tag));
  if (tags.length === 0) return null;
  return (
    <dl class="facts">
      {tags.map(([name, joined]) => {
        const titled = titledTag(name);
        const texts = doc.repeatedTags && Object.hasOwn(doc.repeatedTags, name) ? doc.repeatedTags[name] : [joined];
        return (
          <div key={name}>
            <dt>{titled ? t(`tag.${titled}`) : `@${name}`}</dt>
            {texts?.map((text) => (
              <dd key={text}>
                {name === "default" && isBareValue(text) ? (
                  <Code code={text} />
                ) : (
                  <Prose text={name === "see" ? linkBareName(text) : text} links={doc.commentLinks} />
                )}
              </dd>
            ))}
          </div>
        );
      })}
    </dl>
  );
}

/** `@see parse` means the same as `@see {@link parse}`. */
function linkBareName(text: string): string {
  return /^[A-Za-z_$][\w$]*(?:[.#][\w$]+)*$/.test(text) ? `{@link ${text}}` : text;
}
