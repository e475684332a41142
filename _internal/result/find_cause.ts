import { causeChain } from "../base/causes.ts";
import { isInstance } from "../errors/is_instance.ts";
import type { Option } from "../option/option.ts";
import { None, Some } from "../option/variants.ts";

/**
 * The first instance of `type` among `error`, its `cause`, the cause of that,
 * and so on. Ochre's errors are known in any copy of the package.
 *
 * ```ts
 * import { Err, findCause, None, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const root = new RangeError("too far");
 * const error = Err(root).context("Cannot jump").unwrapErr();
 * assertEquals(findCause(error, RangeError), Some(root));
 * assertEquals(findCause(error, SyntaxError), None);
 * ```
 */
export function findCause<E>(
  error: unknown,
  type: abstract new (...args: never) => E,
): Option<E> {
  for (const link of causeChain(error)) {
    if (isInstance(link, type)) return Some(link);
  }
  return None;
}
