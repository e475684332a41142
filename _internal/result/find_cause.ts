import type { Option } from "../option/option.ts";
import { None, Some } from "../option/variants.ts";

/**
 * The first instance of `type` among `error`, its `cause`, the cause of that,
 * and so on.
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
  const seen = new Set<unknown>();
  let link = error;
  while (typeof link === "object" && link !== null && !seen.has(link)) {
    if (link instanceof type) return Some(link);
    seen.add(link);
    link = "cause" in link ? link.cause : undefined;
  }
  return None;
}
