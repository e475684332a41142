import { FsError } from "@ochre/std/errors";
import { Left, match, Right, union } from "@ochre/std/fp";
import { None, Some } from "@ochre/std/option";
import { Err, Ok } from "@ochre/std/result";
import {
  assertEquals,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";

const Shape = union();

Deno.test("union() makes plain objects with a kind", () => {
  const { Circle, Empty } = Shape;
  assertEquals(Circle({ r: 1 }), { kind: "Circle", r: 1 });
  assertEquals(Empty(), { kind: "Empty" });
  assertEquals(JSON.stringify(Circle({ r: 1 })), '{"kind":"Circle","r":1}');
  assertStrictEquals(Shape.Circle, Circle);
});

Deno.test("union() keeps its own kind when given another variant", () => {
  assertEquals(Shape.Disc(Shape.Circle({ r: 1 })), { kind: "Disc", r: 1 });
});

Deno.test("union() refuses fields that spreading would spoil", () => {
  for (const fields of [1, null, [1], new Date(0)]) {
    assertThrows(() => Shape.Circle(fields), TypeError, "Cannot make a Circle");
  }
});

Deno.test("union()'s constructors can be awaited and printed", async () => {
  assertStrictEquals(await Shape, Shape);
  assertEquals(JSON.stringify(Shape), "{}");
  assertEquals(`${Shape}`, "[object Object]");
});

Deno.test("match() gives the whole value to its arm, or else to _", () => {
  const circle = Shape.Circle({ r: 2 });
  assertStrictEquals(match(circle, { Circle: (c) => c, _: fail }), circle);
  assertStrictEquals(match(circle, { Empty: fail, _: (c) => c }), circle);
});

Deno.test("match() works on Option, Result, Either and errors", () => {
  const value = (variant) => variant.value;
  const arms = {
    Some: value,
    None: () => 2,
    Ok: value,
    Err: ({ error }) => error,
    Left: value,
    Right: value,
    NotFound: ({ path }) => path,
  };
  const error = new FsError("NotFound", "", { path: "a", operation: "read" });
  assertEquals(
    [Some(1), None, Ok(3), Err(4), Left(5), Right(6), error].map((v) =>
      match(v, arms)
    ),
    [1, 2, 3, 4, 5, 6, "a"],
  );
});

Deno.test("match() names the variant that has no arm", () => {
  const rect = Shape.Rect();
  const error = assertThrows(
    () => match(rect, { Circle: fail, Empty: fail }),
    TypeError,
    'Cannot match "Rect": the only arms are ["Circle", "Empty"]',
  );
  assertStrictEquals(error.cause, rect);
});

Deno.test("match() takes nothing inherited for an arm", () => {
  for (const kind of ["constructor", "toString", "__proto__"]) {
    assertThrows(() => match({ kind }, {}), TypeError, `match "${kind}"`);
    assertEquals(match({ kind }, { _: () => 1 }), 1);
    assertEquals(match({ kind }, { [kind]: () => 2 }), 2);
  }
});

Deno.test("match() refuses a value with no kind, and an arm that is no function", () => {
  assertThrows(() => match(null, { _: fail }), TypeError, "with a kind");
  assertThrows(() => match(None), TypeError, "an object of arms");
  assertThrows(() => match(None, { None: 0 }), TypeError, "function, found 0");
});

Deno.test("union() still makes constructors once it is frozen", () => {
  const Light = Object.freeze(union());
  assertEquals(Light.On(), { kind: "On" });
  assertStrictEquals(Light.On, Light.On);
});
