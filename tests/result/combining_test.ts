import { Err, Iter, None, Ok, Option, Result, Some } from "@ochre/std";
import { assertEquals, assertThrows } from "@std/assert";

Deno.test("all() keeps the shape of a tuple, an iterable and a record", () => {
  const combiners = [[Result.all, Ok], [Result.validate, Ok], [
    Option.all,
    Some,
  ]];
  for (const [all, of] of combiners) {
    assertEquals(all([of(1), of("a")]), of([1, "a"]));
    assertEquals(all(new Set([of(1)]).values()), of([1]));
    assertEquals(all({ a: of(1), b: of(2) }), of({ a: 1, b: 2 }));
    assertEquals([all([]), all({})], [of([]), of({})]);
  }
});

Deno.test("all() keeps __proto__ an ordinary key", () => {
  const values = Result.all({ ["__proto__"]: Ok({ isAdmin: true }) }).unwrap();
  assertEquals([Object.keys(values), values.isAdmin], [
    ["__proto__"],
    undefined,
  ]);
});

Deno.test("all(), any() and traverse() stop at the answer, even on endless input", () => {
  const naturals = Iter.range(0, Infinity);
  const small = (n) => n < 3 ? Ok(n) : Err(n);
  const large = (n) => n < 3 ? Err(n) : Ok(n);
  assertEquals(Result.all(naturals.map(small)), Err(3));
  assertEquals(Result.traverse(naturals, small), Err(3));
  assertEquals(Result.any(naturals.map(large)), Ok(3));
  assertEquals(Option.all(naturals.map((n) => small(n).ok())), None);
  assertEquals(Option.traverse(naturals, (n) => small(n).ok()), None);
  assertEquals(Option.any(naturals.map((n) => large(n).ok())), Some(3));
});

Deno.test("traverse() gives every value", () => {
  assertEquals(Result.traverse("ab", Ok), Ok(["a", "b"]));
  assertEquals(Option.traverse("ab", Some), Some(["a", "b"]));
});

Deno.test("validate(), any() and partition() give every error, in order", () => {
  const mixed = [Err(1), Ok(2), Err(3)];
  assertEquals(Result.validate(mixed), Err([1, 3]));
  assertEquals(Result.partition(mixed), [[2], [1, 3]]);
  assertEquals(Result.any({ a: Err(1), b: Err(3) }), Err([1, 3]));
  assertEquals([Result.any([]), Option.any([None])], [Err([]), None]);
});

Deno.test("combining names a member that is of the wrong type", () => {
  for (const combine of [Result.all, Result.validate, Result.any]) {
    assertThrows(
      () => combine([Some(1)]),
      TypeError,
      "expected a Result, found Some(1)",
    );
    assertThrows(
      () => combine(undefined),
      TypeError,
      "a sync iterable or a record",
    );
  }
  assertThrows(() => Option.all([1]), TypeError, "expected an Option, found 1");
});

Deno.test("a promise or an async iterable is not taken for an empty record", () => {
  async function* failures() {
    yield Err(1);
  }
  for (const combine of [Result.all, Result.validate, Result.any, Option.all]) {
    assertThrows(() => combine(Promise.resolve([])), TypeError, "Promise");
    assertThrows(() => combine(failures()), TypeError, "AsyncGenerator");
  }
  assertEquals(Result.all({ then: Ok(1) }), Ok({ then: 1 }));
});
