#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout builds itself first. An installed package holds the build and no scripts.
const builder = new URL("../scripts/prepare.mjs", import.meta.url);
if (existsSync(builder)) await (await import(builder)).prepare();
await import("../dist/cli.js");
