/** Defines `Deno.test`, and nothing else of Deno, over another runner's `test`. */
export function defineDenoTest(register) {
  globalThis.Deno = {
    test(...args) {
      const definition = Object.assign(
        {},
        ...args.map((arg) =>
          typeof arg === "string"
            ? { name: arg }
            : typeof arg === "function"
            ? { fn: arg }
            : arg
        ),
      );
      register(definition.name, Boolean(definition.ignore), definition.fn);
    },
  };
}
