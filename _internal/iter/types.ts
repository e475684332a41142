import type { Option, SomeOf } from "../../option.ts";
import type { OkOf, Result } from "../../result.ts";

/** An iterable, or an `Option` or a `Result`, which count as one item or none. */
export type IntoIter<T> = Iterable<T> | Option<T> | Result<T, unknown>;

/** The item type of an {@linkcode IntoIter} type. */
export type ItemOf<I> = I extends Option<unknown> ? SomeOf<I>
  : I extends Result<unknown, unknown> ? OkOf<I>
  : I extends Iterable<infer T> ? T
  : never;
