// Reads one long list of versions off the event loop, and ends.
import { parentPort, workerData } from "node:worker_threads";
import { packumentSchema } from "./registry-client.ts";

parentPort?.postMessage(packumentSchema.parse(JSON.parse(new TextDecoder().decode(workerData))));
