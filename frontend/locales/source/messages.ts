// Generated from en.yaml by `npm run messages`.
import { defineMessages } from "../../i18n/define-messages.ts";
import ar from "./ar.yaml";
import de from "./de.yaml";
import en from "./en.yaml";
import ja from "./ja.yaml";

export const useT = defineMessages<{
  "source": never;
  "docs": never;
  "raw": never;
  "inThisFolder": never;
  "lines": "count";
  "longFile": never;
  "cut": never;
  "textOnly": never;
}>({ en, de, ja, ar });
