import { mismatch } from "./check.ts";
import { isThenable } from "./recognise.ts";

/**
 * A tuple, an iterable or a record of `T`. The empty tuple makes the compiler
 * read an array literal as a tuple. An interface has no index signature, so it
 * passes only as `G extends Group<T, G>`.
 *
 * @internal
 */
export type Group<T, G = never> =
  | readonly []
  | readonly T[]
  | Iterable<T>
  | { readonly [key: string]: T }
  | (object & { readonly [K in keyof G]-?: T });

/**
 * The union of the members of a {@linkcode Group}.
 *
 * @internal
 */
export type MemberOf<G> = G extends Iterable<infer T> ? T : G[keyof G];

/** The members of a group, in order. An iterable stays lazy. */
export function membersOf<T>(group: Group<T>, action: string): Iterable<T> {
  if (typeof group === "object" && group !== null) {
    // A record has no symbol keys.
    if (Symbol.iterator in group) return group as Iterable<T>;
    // These have no fields, and would pass for a record in which nothing failed.
    const isAsync = isThenable(group) || Symbol.asyncIterator in group;
    if (!isAsync) return Object.values(group);
  }
  throw mismatch(action, "a sync iterable or a record", group);
}

/** Gives `values`, one for each member of `group`, the shape of that group. */
export function reshape(group: Group<unknown>, values: unknown[]): unknown {
  if (Symbol.iterator in group) return values;
  // `fromEntries` keeps "__proto__" an ordinary key.
  return Object.fromEntries(
    Object.keys(group).map((key, index) => [key, values[index]]),
  );
}
