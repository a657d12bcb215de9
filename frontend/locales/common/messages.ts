// Generated from en.yaml by `npm run messages`.
import { defineMessages } from "../../i18n/define-messages.ts";
import ar from "./ar.yaml";
import de from "./de.yaml";
import en from "./en.yaml";
import ja from "./ja.yaml";

export const useT = defineMessages<{
  "skip": never;
  "menu": never;
  "navigation": never;
  "onThisPage": never;
  "theme": never;
  "language": never;
  "copy": never;
  "copied": never;
  "copyFailed": never;
  "openIn": "site";
  "madeFromTypes": never;
  "modelWritten": never;
}>({ en, de, ja, ar });
