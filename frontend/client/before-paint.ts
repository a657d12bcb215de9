// The only script that blocks rendering: without it, a chosen theme would flash and controls would shift in.
import { storedTheme } from "./theme.ts";

const { dataset } = document.documentElement;
dataset.script = "";
const theme = "embed" in dataset ? undefined : storedTheme();
if (theme) dataset.theme = theme;
