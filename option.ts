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

import { all, any, traverse } from "./_internal/option/combining.ts";
import { fromNullable, is, revive } from "./_internal/option/converting.ts";
import type { OptionFunctions } from "./_internal/option/functions.ts";
import { fn, gen } from "./_internal/option/generators.ts";
import type { None, Some } from "./_internal/option/variants.ts";

export type { OptionFunctions } from "./_internal/option/functions.ts";
export type { OptionMethods, SomeOf } from "./_internal/option/methods.ts";
export { None, Some } from "./_internal/option/variants.ts";

/**
 * Either `Some` with a `value`, or `None`. Its methods are listed in
 * {@linkcode OptionMethods}.
 */
export type Option<T> = Some<T> | None;

/** Makes and combines options; see {@linkcode OptionFunctions}. */
export const Option: OptionFunctions = {
  all,
  any,
  fn,
  fromNullable,
  gen,
  is,
  revive,
  traverse,
  // The interface tracks shapes and unions that the implementations need not.
} satisfies Record<keyof OptionFunctions, unknown> as OptionFunctions;
