/**
 * `Option`: a value that may be absent.
 *
 * ```ts
 * import { None, Option, Some } from "@ochre/std/option";
 * import { assertEquals } from "@std/assert";
 *
 * const ports = new Map([["http", 80]]);
 * const portOf = (name: string) => Option.fromNullable(ports.get(name));
 *
 * assertEquals(portOf("http").map((port) => port + 8000), Some(8080));
 * assertEquals(portOf("gopher"), None);
 * ```
 *
 * @module
 */

export { Option, type OptionFunctions } from "./_internal/option/option.ts";
export type { OptionMethods, SomeOf } from "./_internal/option/methods.ts";
export { None, Some } from "./_internal/option/variants.ts";
