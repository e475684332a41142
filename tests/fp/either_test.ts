import { inspect } from "node:util";
import { Either, Left, Right } from "@ochre/std/fp";
import { None, Some } from "@ochre/std/option";
import { Err, Ok } from "@ochre/std/result";
import {
  assert,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertThrows,
  fail,
} from "@std/assert";
import fc from "fast-check";
import { checkFunctorLaws, checkMonadLaws } from "../support/laws.ts";

Deno.test("Either obeys the functor and monad laws", async () => {
  const values = fc.oneof(fc.integer().map(Right), fc.string().map(Left));
  await checkFunctorLaws({ values });
  await checkMonadLaws({ of: Right, values });
});

Deno.test("Either tells and gives its side", () => {
  const sides = (e) => [e.isLeft(), e.isRight(), e.left(), e.right(), e.swap()];
  assertEquals(sides(Left(0)), [true, false, Some(0), None, Right(0)]);
  assertEquals(sides(Right(null)), [false, true, None, Some(null), Left(null)]);
});

Deno.test("Either's callbacks run only on their own side", () => {
  assertEquals(Left(1).map(fail).andThen(fail).mapLeft(String), Left("1"));
  assertEquals(Right(1).mapLeft(fail).map(String).andThen(Left), Left("1"));
  assertEquals(Left(1).match({ Left: String, Right: fail }), "1");
  assertEquals(Right(1).match({ Left: fail, Right: String }), "1");
});

Deno.test("Either converts to Option, and to and from Result", () => {
  const both = [Left(1), Right(2)];
  assertEquals(both.map((e) => e.toOption()), [None, Some(2)]);
  assertEquals(both.map((e) => e.toResult()), [Err(1), Ok(2)]);
  assertEquals([Err(1), Ok(2)].map(Either.fromResult), both);
  assertThrows(() => Either.fromResult(Some(1)), TypeError, "found Some(1)");
});

Deno.test("Eithers that differ are not deeply equal", () => {
  assertNotEquals(Left(1), Right(1));
  assertNotEquals(Right(new Set([1])), Right(new Set([2])));
});

Deno.test("Either prints as it is written", () => {
  assertEquals(`${Left("a")} ${Right([1n])}`, 'Left("a") Right([1n])');
  assertEquals(inspect(Left(Right(5))), "Left(Right(5))");
});

Deno.test("Either survives JSON and structured cloning", () => {
  assertEquals(
    JSON.stringify([Left(1), Right("a")]),
    '[{"kind":"Left","value":1},{"kind":"Right","value":"a"}]',
  );
  for (
    const either of [Left(1), Right("a"), Left(undefined), Right(undefined)]
  ) {
    assertEquals(Either.revive(JSON.parse(JSON.stringify(either))), either);
    assertEquals(Either.revive(structuredClone(either)), either);
  }
});

Deno.test("Either.revive() refuses anything else", () => {
  for (const data of [null, "Left", Ok(1), { kind: "Left", left: 1 }]) {
    assertThrows(() => Either.revive(data), TypeError, "Cannot revive");
  }
});

Deno.test("Either.is() goes by the brand, and by the guard for the side", () => {
  const lookalike = { kind: "Left", value: 1 };
  assertEquals([Left(1), Ok(1), null, lookalike].filter(Either.is), [Left(1)]);
  assert(Either.is({ ...lookalike, [Symbol.for("@ochre/std")]: "Either" }));
  assert(Either.is(Left(1), Number.isInteger, fail));
  assertFalse(Either.is(Right("a"), fail, Number.isInteger));
});
