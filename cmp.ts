/**
 * Ordering: the default order and ways to build others.
 *
 * ```ts
 * import { Cmp } from "@ochre/std/cmp";
 * import { assertEquals } from "@std/assert";
 *
 * const longestFirst = Cmp.chain<string>(
 *   Cmp.reverse(Cmp.by((word) => word.length)),
 *   Cmp.natural,
 * );
 * assertEquals(["b", "cc", "a"].sort(longestFirst), ["cc", "a", "b"]);
 * ```
 *
 * @module
 */

export type { Compare } from "./_internal/base/compare.ts";

/** The default order, and functions that build a {@linkcode Compare}. */
export * as Cmp from "./_internal/base/cmp.ts";
