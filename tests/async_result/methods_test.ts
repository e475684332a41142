import { AsyncResult } from "@ochre/std/async-result";
import { UnwrapError } from "@ochre/std/errors";
import { None, Some } from "@ochre/std/option";
import { Err, Ok } from "@ochre/std/result";
import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import { deferred, reasonOf, settle, track } from "../support/async.ts";
import { check } from "../support/property.ts";

const later = (result) => AsyncResult.from(Promise.resolve(result));
const asIs = (f) => f;
const asAsync = (f) => (x) => Promise.resolve(x).then(f);
const asThenable = (f) => (x) => ({ then: (resolve) => resolve(f(x)) });

const halve = (n) => n % 2 === 0 ? Ok(n / 2) : Err(n);
const isEven = (n) => n % 2 === 0;
const negate = (n) => -n;

// The arguments for each method; `lift` makes a callback sync or async.
const CHAINING = {
  map: (lift) => [lift(negate)],
  mapErr: (lift) => [lift(negate)],
  and: (lift) => [lift(halve)(6)],
  andThen: (lift) => [lift(halve)],
  or: (lift) => [lift(halve)(7)],
  orElse: (lift) => [lift(halve)],
  inspect: (lift) => [lift(negate)],
  inspectErr: (lift) => [lift(negate)],
};
const ENDING = {
  isOk: () => [],
  isErr: () => [],
  isOkAnd: (lift) => [lift(isEven)],
  isErrAnd: (lift) => [lift(isEven)],
  contains: () => [2],
  containsErr: () => [2],
  unwrapOr: () => ["fallback"],
  unwrapOrElse: (lift) => [lift(String)],
  unwrapErrOr: () => ["fallback"],
  unwrapErrOrElse: (lift) => [lift(String)],
  mapOr: (lift) => ["fallback", lift(negate)],
  mapOrElse: (lift) => [lift(String), lift(negate)],
  mapErrOr: (lift) => ["fallback", lift(negate)],
  ok: () => [],
  err: () => [],
  match: (lift) => [{ Ok: lift(negate), Err: lift(String) }],
  toTuple: () => [],
};

Deno.test("AsyncResult agrees with Result on any chain, sync or async", () => {
  const call = (methods) =>
    fc.tuple(
      fc.constantFrom(...Object.keys(methods)),
      fc.constantFrom(asIs, asAsync, asThenable),
    );
  return check(
    fc.asyncProperty(
      fc.tuple(fc.constantFrom(Ok, Err), fc.nat(8)),
      fc.array(call(CHAINING), { maxLength: 4 }),
      call(ENDING),
      async ([variant, n], chain, ending) => {
        let expected = variant(n);
        let actual = later(expected);
        for (const [name, lift] of [...chain, ending]) {
          const argumentsOf = CHAINING[name] ?? ENDING[name];
          expected = expected[name](...argumentsOf(asIs));
          actual = actual[name](...argumentsOf(lift));
        }
        assertEquals(await actual, expected);
      },
    ),
    { numRuns: 1000 },
  );
});

Deno.test("AsyncResult has every method of Result", () => {
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(Ok()));
  assertEquals(names.filter((name) => !(name in later(Ok()))), []);
});

Deno.test("AsyncResult.from() takes a Result, a promise or an AsyncResult", async () => {
  for (const source of [Ok(1), Promise.resolve(Ok(1)), later(Ok(1))]) {
    const result = AsyncResult.from(source);
    assertEquals([await result, await result], [Ok(1), Ok(1)]);
    assertInstanceOf(result.then(), Promise);
  }
});

Deno.test("AsyncResult.from() refuses what is not a Result", async () => {
  assertThrows(() => AsyncResult.from(5), TypeError, "a promise of one");
  assertThrows(() => AsyncResult.from(Some(5)), TypeError, "found Some(5)");
  await assertRejects(() => later(5), TypeError, "expected a Result, found 5");
});

Deno.test("AsyncResult unwraps, or rejects as Result throws", async () => {
  assertEquals(await later(Ok(1)).unwrap(), 1);
  assertEquals(await later(Ok(1)).expect("no"), 1);
  assertEquals(await later(Ok(1)).unwrapOrThrow(), 1);
  assertEquals(await later(Err(2)).unwrapErr(), 2);
  assertEquals(await later(Err(2)).expectErr("no"), 2);
  await assertRejects(() => later(Err(2)).unwrap(), UnwrapError);
  await assertRejects(() => later(Ok(1)).unwrapErr(), UnwrapError);
  await assertRejects(() => later(Err(2)).expect("a"), UnwrapError, "a: 2");
  await assertRejects(() => later(Ok(1)).expectErr("b"), UnwrapError, "b: 1");
  assertEquals(await reasonOf(later(Err(2)).unwrapOrThrow()), 2);
});

Deno.test("AsyncResult.context() wraps the error as a cause", async () => {
  const error = await later(Err("timeout")).context("Cannot load").unwrapErr();
  assertEquals([error.message, error.cause], ["Cannot load", "timeout"]);
  assertEquals(await later(Ok(1)).context("Cannot load"), Ok(1));
});

Deno.test("AsyncResult flattens and transposes", async () => {
  assertEquals(await later(Ok(Err(1))).flatten(), Err(1));
  assertEquals(await later(Ok(later(Ok(1)))).flatten(), Ok(1));
  assertEquals(await later(Err(1)).flatten(), Err(1));
  assertEquals(await later(Ok(None)).transpose(), None);
  assertEquals(await later(Ok(Some(1))).transpose(), Some(Ok(1)));
});

Deno.test("AsyncResult.map() never changes the variant", async () => {
  assertEquals(await later(Ok(1)).map(() => Err(2)), Ok(Err(2)));
  assertEquals(await later(Ok(1)).map(() => undefined), Ok(undefined));
});

Deno.test("AsyncResult waits for an async inspect callback", async () => {
  for (const [name, result] of [["inspect", Ok(1)], ["inspectErr", Err(1)]]) {
    const gate = deferred();
    const seen = [];
    const chain = track(
      later(result)[name]((x) => (seen.push(x), gate.promise)),
    );
    await settle();
    assertEquals([seen, chain.state], [[1], "pending"]);
    gate.resolve();
    await settle();
    assertEquals(chain.value, result);
  }
});

const CALLBACK_METHODS = [
  ...["map", "andThen", "inspect", "isOkAnd"].map((name) => [name, Ok(1)]),
  ...["mapErr", "orElse", "inspectErr", "unwrapOrElse"]
    .map((name) => [name, Err(1)]),
];

Deno.test("AsyncResult rejects when a callback throws or rejects", async () => {
  const boom = () => {
    throw "boom";
  };
  for (const [name, result] of CALLBACK_METHODS) {
    assertEquals(await reasonOf(later(result)[name](boom)), "boom");
    assertEquals(await reasonOf(later(result)[name](asAsync(boom))), "boom");
  }
  const recovered = later(Ok(1)).map(boom).orElse(Ok).unwrapOr(0);
  assertEquals(await reasonOf(recovered), "boom");
});

Deno.test("AsyncResult refuses a missing callback at the call", () => {
  for (const [name, result] of CALLBACK_METHODS) {
    assertThrows(() => later(result)[name](5), TypeError, "a function");
  }
  assertThrows(() => later(Ok()).match({ Ok }), TypeError, "match Err");
});

Deno.test("AsyncResult rejects when a step gives no Result", async () => {
  for (const lift of [asIs, asAsync]) {
    const step = lift(() => 5);
    await assertRejects(() => later(Ok()).andThen(step), TypeError, "found 5");
    await assertRejects(() => later(Err(1)).orElse(step), TypeError, "found 5");
  }
});

Deno.test("AsyncResult.and() and or() ignore a rejection they do not need", async () => {
  assertEquals(await later(Err(1)).and(Promise.reject("unused")), Err(1));
  assertEquals(await later(Ok(1)).or(Promise.reject("unused")), Ok(1));
  assertEquals(await reasonOf(later(Ok()).and(Promise.reject("used"))), "used");
});

Deno.test("AsyncResult runs a callback in its caller's async context", async () => {
  const storage = new AsyncLocalStorage();
  const shared = later(Ok());
  const chains = ["a", "b"].map((name) =>
    storage.run(name, () => shared.map(() => storage.getStore()))
  );
  assertEquals(await AsyncResult.all(chains), Ok(["a", "b"]));
});

Deno.test("AsyncResult survives a chain of 20,000 steps", async () => {
  let result = later(Ok(0));
  for (let step = 0; step < 20_000; step++) result = result.map((n) => n + 1);
  assertEquals(await result, Ok(20_000));
});

Deno.test("AsyncResult prints its name", () => {
  assertStringIncludes(inspect(AsyncResult.from(Ok(5))), "AsyncResult(Promise");
  assertEquals(`${later(Ok())}`, "[object AsyncResult]");
});

Deno.test("AsyncResult.finally() is waited for after any ending, which it keeps", async () => {
  let cleanUps = 0;
  const cleanUp = (...args) =>
    Promise.resolve().then(() => (cleanUps += 1 + args.length, Err("ignored")));
  assertEquals([await later(Ok(1)).finally(cleanUp), cleanUps], [Ok(1), 1]);
  assertEquals([await later(Err(2)).finally(cleanUp), cleanUps], [Err(2), 2]);
  await assertRejects(() => later(5).finally(cleanUp), TypeError, "found 5");
  assertEquals(cleanUps, 3);
  const buggy = later(Ok(1)).finally(() => BigInt("x"));
  await assertRejects(() => buggy.isOk(), SyntaxError);
  assertThrows(() => later(Ok(1)).finally(), TypeError, "a function");
});
