// npm runs this before it packs, and in its own clone when it installs from a git URL.
import { buildDeclarations } from "./build/declarations.mjs";
import { prepare, root } from "./prepare.mjs";

await prepare();
buildDeclarations(root);
