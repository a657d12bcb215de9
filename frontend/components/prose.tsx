interface ProseProps {
  /** An author's Markdown. */
  text: string;
  /** Where its `{@link}` targets lead: the `commentLinks` of whatever it describes. */
  links?: Record<string, string>;
}

/** An author's Markdown, sanitised. Renders nothing for empty text. */
export function Prose({ text }: ProseProps) {
  return text ? <div class="prose">{text}</div> : null;
}
