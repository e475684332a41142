import { Err, findCause, None, Ok, Option, Result, Some } from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

declare const n: number;
declare const maybe: Option<number>;

function check(n: number) {
  if (n < 0) return Err("negative");
  if (n > 9) return Err({ kind: "TooBig", n });
  return Ok(n);
}
type Failure = "negative" | { readonly kind: "TooBig"; readonly n: number };

// An inferred union can be chained, and its errors add up.
const chained = check(n).map(String).andThen((text) =>
  text ? Ok(text) : Err("empty")
);
assertType<IsExact<typeof chained, Result<string, Failure | "empty">>>(true);
const recovered = check(n).orElse((error) =>
  error === "negative" ? Ok(null) : Err(error.n)
);
assertType<IsExact<typeof recovered, Result<number | null, number>>>(true);

// It narrows by method and by kind, but not by a false `isOkAnd`.
const checked = check(n);
if (checked.isOk()) assertType<IsExact<typeof checked.value, number>>(true);
else assertType<IsExact<typeof checked.error, Failure>>(true);
if (checked.kind === "Err") {
  assertType<IsExact<typeof checked.error, Failure>>(true);
}
// @ts-expect-error It may be an `Ok` that failed the test.
if (!checked.isOkAnd((n) => n > 1)) checked.error;
if (!maybe.isNone()) assertType<IsExact<typeof maybe.value, number>>(true);

const steps = Result.fn(function* (this: Date, a: number, b: string) {
  const x = yield* check(a);
  if (!b) return Err("empty");
  return Ok([x, this.getTime()]);
});
assertType<
  IsExact<
    typeof steps,
    (this: Date, a: number, b: string) => Result<number[], Failure | "empty">
  >
>(true);
const doubled = Option.gen(function* () {
  return Some((yield* maybe) * 2);
});
assertType<IsExact<typeof doubled, Option<number>>>(true);

// @ts-expect-error An `Option` needs `okOr` first.
Result.gen(function* () {
  return Ok(yield* maybe);
});
// @ts-expect-error Iterating is only for `yield*`.
for (const _ of maybe) break;

// `all` keeps the shape.
const twelve = Result.all([
  Ok(1),
  Ok("2"),
  Ok(3),
  Ok(4),
  Ok(5),
  Ok(6),
  Ok(7),
  Ok(8),
  Ok(9),
  Ok(10),
  Ok(true),
  check(n),
]);
type N = number;
assertType<
  IsExact<
    typeof twelve,
    Result<[N, string, N, N, N, N, N, N, N, N, boolean, N], Failure>
  >
>(true);
const array = Result.all([1, 2].map(check));
assertType<IsExact<typeof array, Result<number[], Failure>>>(true);
const record = Result.validate({ a: check(n), b: Ok("b") });
assertType<IsExact<typeof record, Result<{ a: number; b: string }, Failure[]>>>(
  true,
);
const iterable = Option.all(new Set([maybe]));
assertType<IsExact<typeof iterable, Option<number[]>>>(true);

// `Ok` infers as a callback, and goes without a value only for `void`.
const wrapped = [1].map(Ok);
assertType<IsExact<typeof wrapped, Ok<number>[]>>(true);
const done = Ok();
assertType<IsExact<typeof done, Ok<void>>>(true);
// @ts-expect-error A number is needed.
export const missing: Result<number, never> = Ok();

// Catching.
const parsed = Result.try(() => BigInt("1"), SyntaxError, DOMException);
assertType<IsExact<typeof parsed, Result<bigint, SyntaxError | DOMException>>>(
  true,
);
const decode = Result.wrap(decodeURI);
assertType<IsExact<ReturnType<typeof decode>, Result<string, Error>>>(true);
Result.try(() => JSON.parse("1"));
// @ts-expect-error A rejection would not be caught.
Result.try(() => Promise.resolve(1));
// @ts-expect-error Nor here.
Result.wrap(fetch);
const cause = findCause(null, DOMException);
assertType<IsExact<typeof cause, Option<DOMException>>>(true);

// A fallback of the value's own type does not widen it.
const list = maybe.map((n) => [n]).unwrapOr([]);
assertType<IsExact<typeof list, number[]>>(true);
const nullable = maybe.unwrapOr(null);
assertType<IsExact<typeof nullable, number | null>>(true);

const roundTrip = Result.fromTuple(check(n).toTuple());
assertType<IsExact<typeof roundTrip, Result<number, Failure>>>(true);
const transposed = maybe.map(check).transpose();
assertType<IsExact<typeof transposed, Result<Option<number>, Failure>>>(true);
const narrowed = (n ? Some(n) : n < 0 ? Some("a") : None).filter((x) =>
  typeof x === "string"
);
assertType<IsExact<typeof narrowed, Option<string>>>(true);

// @ts-expect-error An arm is missing.
maybe.match({ Some: String });
// @ts-expect-error There is nothing to flatten.
check(n).flatten();
// @ts-expect-error Values are immutable.
Ok(1).value = 2;

// All of it holds in generic code.
export function both<T, E>(
  a: Result<T, E>,
  b: () => T,
): Result<T[], E | Error> {
  return Result.gen(function* () {
    return Ok([yield* a.map((value) => value), yield* Result.try(b)]);
  });
}

// A record may be typed by an interface.
interface Form {
  age: Result<number, "young">;
  name: Result<string, "blank">;
}
const form = Result.all({} as Form);
assertType<
  IsExact<typeof form, Result<{ age: number; name: string }, "young" | "blank">>
>(true);
// @ts-expect-error A field is no result.
Result.all({ age: Ok(1), name: "Ada" });
// @ts-expect-error An item is no result.
Result.all([Ok(1), 2]);
// @ts-expect-error It has not been awaited.
Result.all(Promise.resolve([Ok(1)]));
// @ts-expect-error Its fields are no options.
Option.all({} as Form);
