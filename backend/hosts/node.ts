import { messageOf } from "../../shared/errors.ts";
import { readConfig } from "../config.ts";
import { createParts } from "../parts.ts";
import { closeOnSignal, listen } from "./listen.ts";

try {
  const { url, close } = await listen(createParts(readConfig()));
  closeOnSignal(close);
  console.error(`Typeshelf is at ${url}`);
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
