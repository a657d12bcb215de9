export const MAIN_BRANCH = "main";

interface ValVersion {
  branch: string;
  /** Left out for the branch's newest. */
  counter?: number;
}

/** What `12`, `12-fix` or `fix` can mean, likeliest first: a branch's name may itself begin with digits. */
export function parseValVersion(text: string): ValVersion[] {
  if (text === "latest") return [{ branch: MAIN_BRANCH }];
  const [, digits, branch = MAIN_BRANCH] = text.match(/^(\d+)(?:-(.+))?$/) ?? [];
  return [...(digits ? [{ branch, counter: Number(digits) }] : []), { branch: text }];
}

export function formatValVersion(counter: number, branch: string): string {
  return branch === MAIN_BRANCH ? String(counter) : `${counter}-${branch}`;
}
