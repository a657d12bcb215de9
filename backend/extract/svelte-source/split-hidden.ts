/** Parts the events or slots to show from the names of those that a tag hides. */
export function splitHidden<T extends { name: string; hidden?: boolean }>(
  mentions: T[],
): [Omit<T, "hidden">[], string[]] {
  const shown = mentions.filter(({ hidden }) => !hidden).map(({ hidden: _hidden, ...item }) => item);
  return [shown, mentions.filter(({ hidden }) => hidden).map(({ name }) => name)];
}
