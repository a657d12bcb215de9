import { messageOf } from "../../../shared/errors.ts";
import { readConfig } from "../../config.ts";
import { createServices } from "../services.ts";
import { closeOnSignal, listen } from "./listen.ts";

try {
  const { url, close } = await listen(createServices(readConfig()));
  closeOnSignal(close);
  console.error(`Typeshelf is at ${url}`);
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
