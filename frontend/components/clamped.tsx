import type { ComponentChildren } from "preact";

interface ClampedProps {
  isLong: boolean;
  /** The text of the button that shows all of it. */
  label: string;
  class?: string;
  /** One `.prose` element. */
  children: ComponentChildren;
}

/** Long prose that starts cut short. All of it is in the page, and showing it takes no script. */
export function Clamped({ isLong, label, class: className, children }: ClampedProps) {
  if (!isLong) return <>{children}</>;
  return (
    <div class={className ? `clamped ${className}` : "clamped"}>
      {children}
      <label class="button">
        <input type="checkbox" class="sr-only" />
        {label}
      </label>
    </div>
  );
}
