import {
  Err,
  findCause,
  None,
  Ok,
  Result,
  Some,
  UnwrapError,
} from "@ochre/std";
import {
  assertEquals,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import fc from "fast-check";
import { checkFunctorLaws, checkMonadLaws } from "../support/laws.ts";

const double = (x) => x * 2;
const shout = (text) => text.toUpperCase();

// Each is a call, and what it gives on `Ok(2)` and on `Err("e")`.
const methods = [
  [(r) => r.isOk(), true, false],
  [(r) => r.isErr(), false, true],
  [(r) => r.isOkAnd((x) => x === 2), true, false],
  [(r) => r.isOkAnd(() => false), false, false],
  [(r) => r.isErrAnd((e) => e === "e"), false, true],
  [(r) => r.isErrAnd(() => false), false, false],
  [(r) => r.contains(2), true, false],
  [(r) => r.contains(undefined), false, false],
  [(r) => r.containsErr("e"), false, true],
  [(r) => r.containsErr(undefined), false, false],
  [(r) => r.unwrapOr(0), 2, 0],
  [(r) => r.unwrapOrElse(shout), 2, "E"],
  [(r) => r.unwrapErrOr("f"), "f", "e"],
  [(r) => r.unwrapErrOrElse(double), 4, "e"],
  [(r) => r.map(double), Ok(4), Err("e")],
  [(r) => r.map(Err), Ok(Err(2)), Err("e")],
  [(r) => r.mapErr(shout), Ok(2), Err("E")],
  [(r) => r.mapOr(0, double), 4, 0],
  [(r) => r.mapOrElse(shout, double), 4, "E"],
  [(r) => r.mapErrOr(0, shout), 0, "E"],
  [(r) => r.and(Ok(3)), Ok(3), Err("e")],
  [(r) => r.andThen(Err), Err(2), Err("e")],
  [(r) => r.or(Err("f")), Ok(2), Err("f")],
  [(r) => r.orElse(Ok), Ok(2), Ok("e")],
  [(r) => r.map(Err).flatten(), Err(2), Err("e")],
  [(r) => r.map(Some).transpose(), Some(Ok(2)), Some(Err("e"))],
  [(r) => r.map(() => None).transpose(), None, Some(Err("e"))],
  [(r) => r.ok(), Some(2), None],
  [(r) => r.err(), None, Some("e")],
  [(r) => r.match({ Ok: double, Err: shout }), 4, "E"],
  [(r) => r.toTuple(), [2, undefined], [undefined, "e"]],
  [(r) => r.toString(), "Ok(2)", 'Err("e")'],
  [
    (r) => r.context("why").mapErr((e) => [e.message, e.cause]),
    Ok(2),
    Err(["why", "e"]),
  ],
];

Deno.test("Result's methods do on each variant what Rust's do", () => {
  for (const [call, onOk, onErr] of methods) {
    assertEquals([call(Ok(2)), call(Err("e"))], [onOk, onErr], `${call}`);
  }
});

Deno.test("Result obeys the functor and monad laws", async () => {
  const values = fc.oneof(fc.integer().map(Ok), fc.string().map(Err));
  await checkFunctorLaws({ values });
  await checkMonadLaws({ of: Ok, values });
});

Deno.test("inspect() and inspectErr() see their own variant and return it", () => {
  const seen = [];
  const see = (x) => seen.push(x);
  const [ok, err] = [Ok(1), Err(2)];
  assertStrictEquals(ok.inspect(see).inspectErr(fail), ok);
  assertStrictEquals(err.inspect(fail).inspectErr(see), err);
  assertEquals(seen, [1, 2]);
});

Deno.test("unwrapping gives the payload, or throws with it as the cause", () => {
  assertEquals([Ok(1).unwrap(), Ok(1).expect(""), Ok(1).unwrapOrThrow()], [
    1,
    1,
    1,
  ]);
  assertEquals([Err(1).unwrapErr(), Err(1).expectErr("")], [1, 1]);
  const cases = [
    [() => Err(1).unwrap(), "Cannot unwrap Err: 1"],
    [() => Err(1).expect("no port"), "no port: 1"],
    [() => Ok(1).unwrapErr(), "Cannot unwrapErr Ok: 1"],
    [() => Ok(1).expectErr("too good"), "too good: 1"],
  ];
  for (const [unwrap, message] of cases) {
    const error = assertThrows(unwrap, UnwrapError);
    assertEquals([error.name, error.message, error.cause], [
      "UnwrapError",
      message,
      1,
    ]);
  }
  assertStrictEquals(assertThrows(() => Err("raw").unwrapOrThrow()), "raw");
});

Deno.test("unwrap() describes any payload, briefly", () => {
  const circular = { name: "loop" };
  circular.self = Some(circular);
  const hostile = { toString: () => fail("no") };
  const cases = [
    [circular, '{name: "loop", self: Some({name: "loop", self: Some(…)})}'],
    [5n, "5n"],
    [Symbol("s"), "Symbol(s)"],
    [Object.assign(Object.create(null), { a: [null] }), "{a: [null]}"],
    [new RangeError("far"), "RangeError: far"],
    [hostile, "…"],
    ["😀".repeat(1e5), `"${"😀".repeat(199)}…`],
    [Array(1e5).fill(0), `[${"0, ".repeat(20)}…]`],
  ];
  for (const [payload, text] of cases) {
    const error = assertThrows(() => Err(payload).unwrap(), UnwrapError);
    assertEquals(error.message, `Cannot unwrap Err: ${text}`);
  }
});

Deno.test("falsy values are present", () => {
  for (const value of [0, "", NaN, null, undefined, false]) {
    assertEquals([Ok(value).unwrapOr(1), Some(value).unwrapOr(1)], [
      value,
      value,
    ]);
    assertEquals([Ok(value).contains(value), Some(value).contains(value)], [
      true,
      true,
    ]);
    assertEquals(Some(1).map(() => value), Some(value));
    assertEquals(Result.all([Ok(value)]), Ok([value]));
  }
});

Deno.test("Result.fromNullable() and fromTuple() read JavaScript's conventions", () => {
  assertEquals(Result.fromNullable(0, fail), Ok(0));
  assertEquals(Result.fromNullable(null, () => "e"), Err("e"));
  assertEquals(Result.fromNullable(undefined, () => "e"), Err("e"));
  assertEquals(Result.fromTuple([0, undefined]), Ok(0));
  assertEquals(Result.fromTuple([1, 0]), Err(0));
});

Deno.test("findCause() searches the chain, and ends on a cycle", () => {
  const root = new RangeError("root");
  const outer = new Error("outer", { cause: { cause: root } });
  assertEquals(findCause(outer, RangeError), Some(root));
  assertEquals(findCause(outer, Error), Some(outer));
  root.cause = outer;
  assertEquals(findCause(outer, TypeError), None);
  assertEquals(findCause("text", Error), None);
});

Deno.test("toString() names a value that has no fields to show", () => {
  assertEquals(`${Ok(new Set([1]))}`, "Ok([object Set])");
  assertEquals(`${Ok({})}`, "Ok({})");
});

Deno.test("unwrap() shows the root cause, unless the error already does", () => {
  const root = new RangeError("far");
  const loop = new Error("a", { cause: new Error("b") });
  loop.cause.cause = loop;
  const hostile = Object.defineProperty(new Error("c"), "cause", { get: fail });
  const cases = [
    [
      Err(root).context("Cannot jump").context("Cannot play"),
      "Error: Cannot play (caused by RangeError: far)",
    ],
    [Err("busy").context("Cannot ask"), 'Error: Cannot ask (caused by "busy")'],
    [Err({ cause: root }), "{cause: RangeError: far}"],
    [Err(loop), "Error: a (caused by Error: b)"],
    [Err(hostile), "Error: c"],
  ];
  for (const [result, text] of cases) {
    const error = assertThrows(() => result.expect("No luck"), UnwrapError);
    assertEquals(error.message, `No luck: ${text}`);
  }
});
