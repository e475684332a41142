import {
  compose,
  constant,
  curry,
  flow,
  identity,
  partial,
  pipe,
  tupled,
  uncurry,
  untupled,
} from "@ochre/std/fp";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";

const list = (...args) => args;
const append = (letter) => (text) => text + letter;

Deno.test("pipe(), flow() and compose() keep their order at every length", () => {
  for (let length = 1; length <= 14; length++) {
    const letters = "abcdefghijklmn".slice(0, length);
    const steps = [...letters].map(append);
    assertEquals(pipe(">", ...steps), `>${letters}`);
    assertEquals(flow(...steps)(">"), `>${letters}`);
    assertEquals(compose(...steps.toReversed())(">"), `>${letters}`);
  }
  assertEquals(pipe(1), 1);
});

Deno.test("flow() gives every argument to the first step, and one to the rest", () => {
  assertEquals(flow(list, list)(1, 2), [[1, 2]]);
  assertEquals(compose(list, list)(), [[]]);
  assertEquals(pipe(1, list, list), [[1]]);
});

Deno.test("A step that is not a function is named at once", () => {
  const found = "expected a function, found";
  assertThrows(() => pipe(1, String, 5), TypeError, `${found} 5`);
  assertThrows(() => flow(String, null), TypeError, `${found} null`);
  assertThrows(() => compose(), TypeError, `${found} undefined`);
  for (const make of [curry, uncurry, partial, tupled, untupled]) {
    assertThrows(() => make("f", 1), TypeError, `${found} "f"`);
  }
});

Deno.test("identity() and constant() return the value itself", () => {
  const value = {};
  assertStrictEquals(identity(value), value);
  assertStrictEquals(constant(value)(1), value);
});

Deno.test("curry() takes one argument a call, and its stages can be reused", () => {
  const stage = curry(list, 3)(1);
  assertEquals(stage(2)(3), [1, 2, 3]);
  assertEquals(stage(undefined)(5), [1, undefined, 5]);
  assertEquals(["10", "10"].map(curry(parseInt, 1)), [10, 10]);
});

Deno.test("uncurry() undoes curry(), and stops at its arity", () => {
  assertEquals(uncurry(curry(list, 3), 3)(1, 2, 3), [1, 2, 3]);
  assertEquals(uncurry(curry(list, 3), 2)(1, 2, "ignored")(3), [1, 2, 3]);
  assertThrows(
    () => uncurry(identity, 2)(1, 2),
    TypeError,
    "Cannot pass argument 2 of 2: expected a function, found 1",
  );
});

Deno.test("curry() and uncurry() refuse an arity that is not a positive integer", () => {
  for (const arity of [0, 1.5, undefined]) {
    assertThrows(() => curry(list, arity), RangeError, "arity");
    assertThrows(() => uncurry(list, arity), RangeError, "arity");
  }
});

Deno.test("partial() fills the holes first, afresh on each call", () => {
  const f = partial(list, partial._, "b", partial._);
  assertEquals(f("a", "c", "d"), ["a", "b", "c", "d"]);
  assertEquals(f("x"), ["x", "b", undefined]);
  assertEquals(partial(list, undefined)(1), [undefined, 1]);
});

Deno.test("partial() keeps this", () => {
  assertEquals(partial(Array.prototype.join, "-").call([1, 2]), "1-2");
});

Deno.test("tupled() and untupled() move between arguments and a tuple", () => {
  assertEquals(tupled(list)([1, 2], "ignored"), [1, 2]);
  assertEquals(untupled(list)(1, 2), [[1, 2]]);
});
