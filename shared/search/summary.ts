/** In characters: enough for a line of search results. */
const MAX_SUMMARY_LENGTH = 200;

export function summaryOf(text: string): string {
  const [first = ""] = text.split("\n\n", 1);
  return first.length > MAX_SUMMARY_LENGTH ? `${first.slice(0, MAX_SUMMARY_LENGTH)}…` : first;
}
