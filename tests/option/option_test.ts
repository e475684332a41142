import { Err, None, Ok, Option, Some, UnwrapError } from "@ochre/std";
import {
  assertEquals,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import fc from "fast-check";
import { checkFunctorLaws, checkMonadLaws } from "../support/laws.ts";

const double = (x) => x * 2;

// Each is a call, and what it gives on `Some(2)` and on `None`.
const methods = [
  [(o) => o.isSome(), true, false],
  [(o) => o.isNone(), false, true],
  [(o) => o.isSomeAnd((x) => x === 2), true, false],
  [(o) => o.isSomeAnd(() => false), false, false],
  [(o) => o.isNoneOr((x) => x === 2), true, true],
  [(o) => o.isNoneOr(() => false), false, true],
  [(o) => o.contains(2), true, false],
  [(o) => o.contains(undefined), false, false],
  [(o) => o.unwrapOr(0), 2, 0],
  [(o) => o.unwrapOrElse(() => 0), 2, 0],
  [(o) => o.map(double), Some(4), None],
  [(o) => o.mapOr(0, double), 4, 0],
  [(o) => o.mapOrElse(() => 0, double), 4, 0],
  [(o) => o.filter((x) => x === 2), Some(2), None],
  [(o) => o.filter(() => false), None, None],
  [(o) => o.and(Some(3)), Some(3), None],
  [(o) => o.andThen((x) => Some(x + 1)), Some(3), None],
  [(o) => o.or(Some(3)), Some(2), Some(3)],
  [(o) => o.orElse(() => Some(3)), Some(2), Some(3)],
  [(o) => o.xor(Some(3)), None, Some(3)],
  [(o) => o.xor(None), Some(2), None],
  [(o) => o.zip(Some(3)), Some([2, 3]), None],
  [(o) => o.zip(None), None, None],
  [(o) => o.zipWith(Some(3), (a, b) => a - b), Some(-1), None],
  [(o) => o.zip(Some(3)).unzip(), [Some(2), Some(3)], [None, None]],
  [(o) => o.map(Some).flatten(), Some(2), None],
  [(o) => o.map(Ok).transpose(), Ok(Some(2)), Ok(None)],
  [(o) => o.map(Err).transpose(), Err(2), Ok(None)],
  [(o) => o.okOr("e"), Ok(2), Err("e")],
  [(o) => o.okOrElse(() => "e"), Ok(2), Err("e")],
  [(o) => o.match({ Some: double, None: () => 0 }), 4, 0],
  [(o) => o.toNullable(), 2, null],
  [(o) => o.toUndefined(), 2, undefined],
  [(o) => o.toArray(), [2], []],
  [(o) => o.toString(), "Some(2)", "None"],
];

Deno.test("Option's methods do on each variant what Rust's do", () => {
  for (const [call, onSome, onNone] of methods) {
    assertEquals([call(Some(2)), call(None)], [onSome, onNone], `${call}`);
  }
});

Deno.test("Option obeys the functor and monad laws", async () => {
  const values = fc.oneof(fc.integer().map(Some), fc.constant(None));
  await checkFunctorLaws({ values });
  await checkMonadLaws({ of: Some, values });
});

Deno.test("Option.inspect() sees a value and returns the option", () => {
  const seen = [];
  const some = Some(1);
  assertStrictEquals(some.inspect((x) => seen.push(x)), some);
  assertStrictEquals(None.inspect(fail), None);
  assertEquals(seen, [1]);
});

Deno.test("unwrapping None throws", () => {
  assertEquals([Some(1).unwrap(), Some(1).expect("")], [1, 1]);
  assertThrows(() => None.unwrap(), UnwrapError, "Cannot unwrap None");
  assertThrows(() => None.expect("no port"), UnwrapError, "no port");
});

Deno.test("None cannot be changed", () => {
  assertThrows(() => None.kind = "Some", TypeError);
});

Deno.test("Option.fromNullable() takes only null and undefined as absent", () => {
  assertEquals([null, undefined, 0, ""].map(Option.fromNullable), [
    None,
    None,
    Some(0),
    Some(""),
  ]);
});
