// `node --import` this file to run the project's TypeScript on Node.
// Workers inherit the flag, so their modules load the same way.
import module from "node:module";

// Node 20 has only `register`, which later versions deprecate.
if (module.registerHooks) {
  module.registerHooks(await import("./node_hooks.mjs"));
} else module.register("./node_hooks.mjs", import.meta.url);
