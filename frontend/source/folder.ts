export interface FolderItem {
  name: string;
  path: string;
  /** Left out for a folder. */
  bytes?: number;
}

const { compare } = new Intl.Collator("en", { numeric: true });

/** What is directly in a folder, subfolders first. The root is the empty path. */
export function listFolder(sizes: Iterable<[path: string, bytes: number]>, folder: string): FolderItem[] {
  const prefix = folder && `${folder}/`;
  const items = new Map<string, FolderItem>();
  for (const [path, bytes] of sizes) {
    if (!path.startsWith(prefix)) continue;
    const [name = "", ...deeper] = path.slice(prefix.length).split("/");
    items.set(name, { name, path: prefix + name, ...(deeper.length === 0 && { bytes }) });
  }
  const isFile = (item: FolderItem) => Number(item.bytes !== undefined);
  return [...items.values()].sort((a, b) => isFile(a) - isFile(b) || compare(a.name, b.name));
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}
