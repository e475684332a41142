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

declare const maybe: Option<number>;
is<Iter<never>>()(Iter.from(None));
is<Iter<never>>()(Iter.from(Err("e")));
is<Iter<number>>()(Iter.from<number>(None));
is<Iter<number>>()(Iter.from(maybe));
is<Iter<number>>()(Iter.from(check(1)));
is<Iter<number>>()(numbers.chain(Err("e")));
is<Iter<[number, never]>>()(numbers.zip(None));
is<AsyncIter<never>>()(AsyncIter.from(None));
is<AsyncIter<number>>()(stream.chain(Err("e")));
is<Iter<number>[]>()([[1], [2]].map(Iter.from));
export const declared: Iter<{ role: "admin" }> = Iter.from([{ role: "admin" }]);

export function generic<T, S extends Iterable<T>>(
  items: S,
  option: Option<T>,
): Iter<T> {
  return Iter.from(option).chain(Iter.from<T>(items));
}

const parse = (n: number) => n > 1 ? Ok(`${n}`) : Err(false);
is<Iter<Result<string, Failure | false>>>()(results.andThenOk(parse));
is<Iter<Result<string, Failure>>>()(results.flatMapOk((n) => n.toFixed()));
is<Iter<Result<number, number>>>()(results.mapErr((error) => error.length));
is<Iter<Result<number[], Failure>>>()(
  results.throughOk((all) => all.chunks(2)),
);
is<Option<[min: number, max: number]>>()(numbers.minMax());
is<Iter<number>>()(numbers.kLargestByKey(3, String));
is<Map<boolean, string>>()(
  numbers.foldBy((n) => n > 1, () => "", (a, n) => a + n),
);

const arriving = stream.map(check);
is<AsyncIter<Result<string, Failure | false>>>()(
  arriving.andThenOk((n) => later(parse(n))),
);
is<AsyncIter<Result<string[], Failure>>>()(arriving.flatMapOk(() => generator));
is<AsyncIter<Result<number, string>>>()(
  arriving.mapErr((e) => later(`${e}!` as string)),
);
is<AsyncIter<Result<string, Failure>>>()(
  arriving.throughOk((all) => all.map(String)),
);
is<AsyncIter<number | string[] | boolean>>()(
  AsyncIter.merge(stream, generator, [later(true)]),
);
is<Promise<Map<string, number>>>()(
  stream.foldBy((n) => later(`${n}`), () => 0, (a, n) => later(a + n)),
);

// @ts-expect-error Only results have values.
numbers.throughOk((all) => all);
// @ts-expect-error The callback must give a result.
results.andThenOk((n) => n);
// @ts-expect-error A kind does not make an object iterable.
Iter.from({ kind: "None" });
