import {
  AsyncIter,
  AsyncResult,
  Err,
  Iter,
  None,
  Ok,
  type Option,
  Result,
  Some,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

declare function is<Expected>(): <Actual>(
  actual: Actual,
  ...mismatch: IsExact<Actual, Expected> extends true ? [] : [Actual]
) => void;

const numbers = Iter.range(0, 9);
const mixed = Iter.from([1, "a", null]);
const check = (n: number) => n < 0 ? Err("low") : n > 9 ? Err("high") : Ok(n);
type Failure = "low" | "high";
const results = numbers.map(check);

assertType<IsExact<typeof mixed, Iter<string | number | null>>>(true);
is<Iter<number>>()(Iter.from(Some(1)));
is<Iter<[string, number]>>()(Iter.from(new Map<string, number>()));
is<Iter<number>>()(Iter.from(new Float64Array(1)));
is<Iter<number>>()(Iter.successors(Some(1), (n) => n < 9 ? Some(n + 1) : None));

is<Iter<string>>()(mixed.filter((x) => typeof x === "string"));
is<Iter<string | number>>()(mixed.exclude((x) => x === null));
is<[number[], (string | null)[]]>()(
  mixed.partition((x) => typeof x === "number"),
);
is<Iter<string>>()(numbers.filterMap((n) => n ? Some(`${n}`) : None));
is<Iter<number>>()(numbers.flatMap(check));
is<Iter<number | string>>()(numbers.flatMap((n) => n ? [n] : new Set(["a"])));
is<Iter<number>>()(numbers.chunks(2).flatten());
is<Iter<[number, string]>>()(numbers.zip("ab"));
is<Iter<number | string>>()(numbers.chain(Some("a")));
is<[number[], string[]]>()(numbers.zip("ab").unzip());
is<Map<boolean, number[]>>()(numbers.groupBy((n) => n > 1));

is<Iter<number>>()(results.oks());
is<Iter<Failure>>()(results.errs());
is<Iter<Result<string, Failure>>>()(results.mapOk((n) => n.toFixed()));
is<Result<number[], Failure>>()(results.tryCollect());
is<Result<number[], Failure>>()(results.collect(Result.all));
is<Result<number[], Failure[]>>()(results.collect(Result.validate));
is<Result<Option<number>, Failure>>()(results.tryProcess((all) => all.max()));
is<Result<number, Failure>>()(numbers.tryFold(0, (sum, n) => check(sum + n)));

export const covariant: Iter<unknown> = numbers;

// @ts-expect-error Only numbers add up.
mixed.sum();
// @ts-expect-error Only results have values.
numbers.oks();
// @ts-expect-error Numbers are not nested.
numbers.flatten();
// @ts-expect-error A promise is always truthy.
numbers.filter((n) => Promise.resolve(n > 1));
// @ts-expect-error Callbacks get no index.
numbers.map((n: number, index: number) => n + index);

const later = <T>(value: T) => Promise.resolve(value);
const stream = AsyncIter.from(new ReadableStream<number>());
declare const generator: AsyncGenerator<string[]>;

is<AsyncIter<number>>()(stream);
is<AsyncIter<number>>()(AsyncIter.from([later(1)]));
is<AsyncIter<number>>()(AsyncIter.from(numbers));
is<AsyncIter<string>>()(AsyncIter.from(generator).flatten());
is<AsyncIter<string[]>>()(stream.flatMap(() => generator));
is<AsyncIter<number>>()(stream.flatMap((n) => AsyncResult.from(check(n))));
is<AsyncIter<string>>()(stream.map((n) => later(`${n}`)));
is<AsyncIter<boolean>>()(
  stream.mapConcurrent((_, signal) => later(signal.aborted), { limit: 2 }),
);
is<AsyncIter<number>>()(stream.filterMap((n) => later(n ? Some(n) : None)));
is<Promise<number>>()(stream.fold(0, (sum, n) => later(sum + n)));
is<AsyncResult<number[], Failure>>()(stream.map(check).tryCollect());
is<AsyncResult<void, Failure>>()(stream.tryForEach((n) => later(check(n))));
is<Promise<Result<number[], Failure>>>()(stream.map(check).collect(Result.all));
is<Promise<Result<number[], Failure>>>()(
  stream.map(check).collect(AsyncResult.all),
);

export function firstOfEach<T>(lists: Iterable<T[]>): AsyncIter<T> {
  return AsyncIter.from(Iter.from(lists).flatMap((list) => list.slice(0, 1)));
}
