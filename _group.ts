import { mismatch } from "./_check.ts";

/**
 * A tuple, an iterable or a record of `T`. The empty tuple makes the compiler
 * read an array literal as a tuple.
 *
 * @internal
 */
export type Group<T> =
  | readonly []
  | readonly T[]
  | Iterable<T>
  | { readonly [key: string]: T };

/**
 * The union of the members of a {@linkcode Group}.
 *
 * @internal
 */
export type MemberOf<G> = G extends Iterable<infer T> ? T : G[keyof G];

/** The members of a group, in order. An iterable stays lazy. */
export function membersOf<T>(group: Group<T>, action: string): Iterable<T> {
  if (typeof group !== "object" || group === null) {
    throw mismatch(action, "an iterable or a record", group);
  }
  return Symbol.iterator in group
    // A record has no symbol keys.
    ? group as Iterable<T>
    : Object.values(group);
}

/** Gives `values`, one for each member of `group`, the shape of that group. */
export function reshape(group: Group<unknown>, values: unknown[]): unknown {
  if (Symbol.iterator in group) return values;
  // `fromEntries` keeps "__proto__" an ordinary key.
  return Object.fromEntries(
    Object.keys(group).map((key, index) => [key, values[index]]),
  );
}
