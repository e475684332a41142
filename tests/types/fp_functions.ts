import {
  compose,
  curry,
  flow,
  identity,
  lazy,
  memoize,
  Ok,
  partial,
  pipe,
  Pred,
  tupled,
  uncurry,
  untupled,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

const double = (n: number) => n * 2;
const length = (text: string) => text.length;
const show = (n: number) => `${n}`;
const wrap = <T>(value: T) => [value];
const three = (a: number, b: string, c: boolean) => ({ a, b, c });

// Twelve steps, of which none is annotated.
const piped = pipe(
  1,
  (n) => `${n}`,
  (s) => s.split(""),
  (a) => a.length,
  double,
  (n) => ({ n }),
  identity,
  wrap,
  (a) => a[0],
  (o) => o.n > 0,
  (b) => new Set([b]),
  (set) => [...set],
);
assertType<IsExact<typeof piped, boolean[]>>(true);
const twelfth = pipe(
  1,
  show,
  length,
  show,
  length,
  show,
  length,
  show,
  length,
  show,
  length,
  (n) => [n],
  (a) => a.join(),
);
assertType<IsExact<typeof twelfth, string>>(true);

const flowed = flow(
  three,
  (o) => o.b,
  (s) => s.split(""),
  (a) => a.length,
  double,
  (n) => ({ n }),
  identity,
  wrap,
  (a) => a[0],
  (o) => o.n > 0,
  (b) => new Set([b]),
  (set) => [...set],
);
assertType<
  IsExact<typeof flowed, (a: number, b: string, c: boolean) => boolean[]>
>(true);

const composed = compose(
  show,
  length,
  show,
  length,
  show,
  length,
  show,
  length,
  show,
  double,
  (o) => o.a,
  three,
);
assertType<
  IsExact<typeof composed, (a: number, b: string, c: boolean) => string>
>(true);

// A generic first step keeps the whole generic.
const nested = flow(wrap, wrap)("a");
assertType<IsExact<typeof nested[number][number], string>>(true);

// Curried operators and the surrounding call lend their types too.
const mapped = <A, B>(f: (item: A) => B) => (items: A[]) => items.map(f);
const lengths = pipe(
  "a b",
  (s) => s.split(" "),
  mapped((s) => s.length),
  mapped(show),
);
assertType<IsExact<typeof lengths, string[]>>(true);
const inContext = [1].map(flow((n) => n + 1, show));
assertType<IsExact<typeof inContext, string[]>>(true);

// A wrong step is reported at that step, and at no other.
pipe(
  1,
  (n) => `${n}`,
  // @ts-expect-error: it gets a string
  double,
  show,
);
pipe(
  "1",
  // @ts-expect-error: it gets a string
  double,
  show,
);
flow(
  double,
  show,
  // @ts-expect-error: it gets a string
  double,
  show,
);
compose(
  show,
  // @ts-expect-error: it gets a string
  double,
  show,
  double,
);

const curried = curry(three, 3);
assertType<
  IsExact<
    typeof curried,
    (a: number) => (b: string) => (c: boolean) => ReturnType<typeof three>
  >
>(true);
const maxOfTwo = curry(Math.max, 2);
assertType<IsExact<typeof maxOfTwo, (a: number) => (b: number) => number>>(
  true,
);
const parse = curry(parseInt, 1);
assertType<IsExact<typeof parse, (text: string) => number>>(true);
curry(parseInt, 2)("ff")(16);
// @ts-expect-error: too few for a call
curry(three, 2);
// @ts-expect-error: more than it takes
curry(three, 4);

const uncurried = uncurry(curried, 3);
assertType<IsExact<typeof uncurried, typeof three>>(true);
// @ts-expect-error: the chain has three links
uncurry(curried, 4);

const holed = partial(three, partial._, "b");
assertType<IsExact<Parameters<typeof holed>, [number, boolean]>>(true);
const maxOfZero = partial(Math.max, 0);
assertType<IsExact<Parameters<typeof maxOfZero>, number[]>>(true);
const parseHex = partial(parseInt, partial._, 16);
assertType<IsExact<Parameters<typeof parseHex>, [string]>>(true);
// @ts-expect-error: the second parameter is a string
partial(three, 1, 2);
// @ts-expect-error: the first parameter may not be undefined
partial(three, undefined)("b", true);
// @ts-expect-error: more than it takes
partial(double, 1, 2);

const viaTuple = tupled(three)([1, "b", true]);
assertType<IsExact<typeof viaTuple, ReturnType<typeof three>>>(true);
const spread = untupled(([a, b]: [number, string]) => b.repeat(a));
assertType<IsExact<typeof spread, (a: number, b: string) => string>>(true);

const remembered = memoize(three, { key: (a, b) => b.repeat(a) });
assertType<IsExact<Parameters<typeof remembered>, Parameters<typeof three>>>(
  true,
);
memoize(three, { key: (a) => a });
const later = lazy(() => 1);
assertType<IsExact<typeof later, () => number>>(true);

const isString = (value: unknown) => typeof value === "string";
const isNumber = (value: unknown) => typeof value === "number";
const isYes = (value: string) => value === "yes";
declare const mixed: (string | number | null)[];
declare const hasA: (value: object) => value is { a: 1 };
declare const hasB: (value: object) => value is { b: 2 };

const words = mixed.filter(Pred.and(isString, (text) => text.length > 0));
assertType<IsExact<typeof words, string[]>>(true);
const large = mixed.filter(Pred.and(isNumber, Pred.gt(5), Pred.isEven));
assertType<IsExact<typeof large, number[]>>(true);
const yeses = mixed.filter(Pred.and(isString, isYes));
assertType<IsExact<typeof yeses, "yes"[]>>(true);
const both = [{}].filter(Pred.and(hasA, hasB));
assertType<IsExact<typeof both, ({ a: 1 } & { b: 2 })[]>>(true);
const present = mixed.filter(Pred.or(isString, isNumber));
assertType<IsExact<typeof present, (string | number)[]>>(true);
const others = mixed.filter(Pred.not(isString));
assertType<IsExact<typeof others, (number | null)[]>>(true);
[1].filter(Pred.or(Pred.isZero, Pred.gt(5), (n) => n.toFixed() === "1"));
[1].filter(Pred.and(Pred.isOdd, Pred.not(Pred.eq(3))));
mixed.filter(Pred.ne(null));
mixed.filter(Pred.eq("a"));
["abc"].filter(Pred.contains("b"));
[[1]].filter(Pred.contains(1));
// @ts-expect-error: no string equals a number
["a"].filter(Pred.eq(5));
// @ts-expect-error: a string has no order against a number
["a"].filter(Pred.gt(5));

// A generic step gets the very type that went in, so a union still narrows.
export function twice<T>(value: T): T[][] {
  const wrapped = pipe(value, wrap, wrap);
  assertType<IsExact<typeof wrapped, T[][]>>(true);
  return compose(wrap, (item: T) => [item])(value);
}
declare const either: { kind: "a"; a: number } | { kind: "b" };
const same = pipe(either, identity, identity);
if (same.kind === "a") same.a.toFixed();
const { length: _, ...remainder } = pipe({ length: 1, b: 2 }, identity);
assertType<IsExact<typeof remainder, { b: number }>>(true);
pipe<number, string>(1, show);

// The parameters of `Ok` are a union of tuples, which must not steer inference.
const measured = flow((text: string) => text.length, Ok);
assertType<IsExact<typeof measured, (text: string) => Ok<number>>>(true);
const composedOk = compose(Ok, (text: string) => text.length);
assertType<IsExact<typeof composedOk, (text: string) => Ok<number>>>(true);
