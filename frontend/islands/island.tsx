import { type ComponentProps, type FunctionComponent, h } from "preact";
import { ISLANDS, type IslandName } from "./registry.ts";

type PropsOf<Name extends IslandName> = ComponentProps<(typeof ISLANDS)[Name]>;

const components: { [Name in IslandName]: FunctionComponent<PropsOf<Name>> } = ISLANDS;

/** A component that is rendered on the server and comes alive in the browser. Its props travel as JSON. */
export function Island<Name extends IslandName>({ name, props }: { name: Name; props: PropsOf<Name> & object }) {
  const component: FunctionComponent<PropsOf<Name>> = components[name];
  return (
    <div class="contents" data-island={name} data-props={JSON.stringify(props)}>
      {h(component, props)}
    </div>
  );
}
