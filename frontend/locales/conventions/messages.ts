// Generated from en.yaml by `npm run messages`.
import { defineMessages } from "../../i18n/define-messages.ts";
import ar from "./ar.yaml";
import de from "./de.yaml";
import en from "./en.yaml";
import ja from "./ja.yaml";

export const useT = defineMessages<{
  "documentation": never;
  "endpoints": never;
  "endpoint": never;
  "manual": never;
  "notes": never;
  "authors": never;
  "author": never;
  "accessors": never;
  "reference": never;
  "parameters": never;
  "returns": never;
  "routes": never;
  "query": never;
  "headers": never;
  "body": never;
  "response": never;
  "request": never;
  "more": "count";
}>({ en, de, ja, ar });
