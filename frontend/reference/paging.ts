/** The estimated bytes of list on one page. It is well under the page's allowance, since estimates can be low. */
const PAGE_WEIGHT = 520_000;

/** Gives each item the number of its page, from 1, filling pages in order. */
export function assignPages<Item>(items: Item[], weightOf: (item: Item) => number): Map<Item, number> {
  const pages = new Map<Item, number>();
  let page = 1;
  let weight = 0;
  for (const item of items) {
    const own = weightOf(item);
    if (weight > 0 && weight + own > PAGE_WEIGHT) {
      page++;
      weight = 0;
    }
    weight += own;
    pages.set(item, page);
  }
  return pages;
}

export function pageUrl(path: string, page: number, anchor?: string): string {
  return `${path}${page > 1 ? `?page=${page}` : ""}${anchor ? `#${anchor}` : ""}`;
}

/** At most `size` items, around the one at `index`. */
export function windowAround<Item>(items: Item[], index: number, size: number): Item[] {
  const start = Math.max(0, Math.min(index - Math.floor(size / 2), items.length - size));
  return items.slice(start, start + size);
}
