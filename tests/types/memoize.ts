import { memoize, type Memoized, pipe } from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

declare function wrap<T>(item: T): T[];
declare function pick<T, K extends keyof T>(record: T, key: K): T[K];
declare function flip(text: string): number;
declare function flip(count: number): string;

{ // Type parameters and overloads stay.
  const wrapped = memoize(wrap)(1);
  const picked = memoize(pick, { maxSize: 9 })({ a: "x" }, "a");
  const flipped = [memoize(flip)("a"), memoize(flip)(1)] as const;
  assertType<IsExact<typeof wrapped, number[]>>(true);
  assertType<IsExact<typeof picked, string>>(true);
  assertType<IsExact<typeof flipped, readonly [number, string]>>(true);
  memoize(wrap, { key: (item) => String(item) }).clear();
  memoize(wrap) satisfies Memoized<[unknown], unknown[]>;
}

{ // Any other function is a `Memoized`, however its types are found.
  type Expected = Memoized<[n: number], string>;
  const plain = memoize((n: number) => n.toFixed());
  const named = memoize<[n: number], string>((n) => n.toFixed());
  const piped = pipe((n: number) => n.toFixed(), memoize);
  assertType<IsExact<typeof plain, Expected>>(true);
  assertType<IsExact<typeof named, Expected>>(true);
  piped.clear();
  const _inContext: Expected = memoize((n) => n.toFixed());
  // @ts-expect-error Properties are not copied.
  memoize(Object.assign(wrap, { version: 1 })).version;
}

export function remember<A extends unknown[], R>(
  f: (...args: A) => R,
): Memoized<A, R> {
  return memoize(f);
}
