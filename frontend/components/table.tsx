import type { ComponentChildren } from "preact";

/** A table whose cells wrap, and stack on phones. Its children are `<tr>` elements. */
export function Table({ columns, children }: { columns: string[]; children: ComponentChildren }) {
  return (
    <table class="data-table">
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
