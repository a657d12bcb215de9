import type { Component } from "../../../shared/components.ts";
import {
  ATTRIBUTE_NAME,
  type Example,
  element,
  type Imported,
  indent,
  isPlainString,
  requiredProps,
  sampleOf,
  stringLiteral,
} from "./markup.ts";

export function vueUsage(component: Component, { statement, tag }: Imported): Example {
  const model = component.props.find(({ name, bindable }) => name === "modelValue" && bindable);
  const required = requiredProps(component).filter((prop) => prop !== model);
  const passed: string[] = [];
  const attributes = required.flatMap((prop) => {
    const sample = ATTRIBUTE_NAME.test(prop.name) ? sampleOf(prop) : undefined;
    if (sample !== undefined && isPlainString(sample)) return `${prop.name}=${sample}`;
    if (sample !== undefined && !sample.includes('"')) return `:${prop.name}="${sample}"`;
    passed.push(stringLiteral(prop.name));
    return [];
  });
  const script = [
    ...(model ? ['import { ref } from "vue";'] : []),
    statement,
    ...(model || passed.length > 0 ? [""] : []),
    ...(passed.length > 0 ? [`const props = defineProps([${passed.join(", ")}]);`] : []),
    ...(model ? ["const value = ref();"] : []),
  ];
  const all = [...(model ? ['v-model="value"'] : []), ...attributes, ...(passed.length > 0 ? ['v-bind="props"'] : [])];
  const markup = element(tag, all, component.slots.some(({ name }) => name === "default") ? ["…"] : []);
  return {
    language: "vue",
    code: ["<script setup>", ...script, "</script>", "", "<template>", ...indent(markup), "</template>"].join("\n"),
  };
}
