import { useLayoutEffect, useState } from "preact/hooks";

const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 };

/**
 * The keyboard and ARIA side of a text box with a list of options under it.
 * @param first The option that is active when the list changes: 0, or -1 for none.
 */
export function useListbox<Option>(id: string, options: Option[], first: 0 | -1) {
  const [choice, setChoice] = useState<{ options?: Option[]; index: number }>({ index: first });
  const index = choice.options === options ? choice.index : first;
  const active = options[index];

  useLayoutEffect(() => document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: "nearest" }), [id, index]);

  return {
    active,
    onArrowKey(event: KeyboardEvent) {
      const step = STEPS[event.key];
      if (!step || options.length === 0 || event.isComposing) return;
      event.preventDefault();
      const from = index < 0 && step < 0 ? 0 : index;
      setChoice({ options, index: (from + step + options.length) % options.length });
    },
    inputProps: {
      role: "combobox",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: false,
      "aria-autocomplete": "list",
      "aria-controls": id,
      "aria-expanded": options.length > 0,
      "aria-activedescendant": active && `${id}-${index}`,
    } as const,
    listProps: { id, role: "listbox", hidden: options.length === 0 } as const,
    optionProps: (position: number) =>
      ({ id: `${id}-${position}`, role: "option", tabIndex: -1, "aria-selected": position === index }) as const,
  };
}
