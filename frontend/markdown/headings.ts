import type { Heading } from "mdast";

/** Renumbers a text's headings, given in order, so that they start at `top` and skip no level. */
export function headingLeveller(top: number): (written: number) => Heading["depth"] {
  let open: number[] = [];
  return (written) => {
    open = [...open.filter((level) => level < written), written];
    return Math.min(top + open.length - 1, 6) as Heading["depth"];
  };
}
