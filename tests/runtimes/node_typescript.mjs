// `node --import` this file to run the project's TypeScript on Node.
// Workers inherit the flag, so their modules load the same way.
import { register } from "node:module";

register("./node_hooks.mjs", import.meta.url);
