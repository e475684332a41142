import { lazy, memoize } from "@ochre/std/fp";
import { Err } from "@ochre/std/result";
import {
  assertEquals,
  assertNotStrictEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import { check } from "../support/property.ts";

/** A function that returns how often it has been called. */
function counter() {
  let calls = 0;
  return () => ++calls;
}

Deno.test("memoize() keys on every argument", () => {
  const calls = [
    [],
    [undefined],
    [1],
    ["1"],
    [1, 2],
    [1, 3],
    [1, undefined],
    [NaN],
    [{}],
    [{}],
    ["__proto__"],
    ["constructor"],
  ];
  const f = memoize(counter());
  const expected = calls.map((_, index) => index + 1);
  assertEquals(calls.map((args) => f(...args)), expected);
  assertEquals(calls.map((args) => f(...args)), expected);
});

Deno.test("memoize() keeps undefined and Err, but not a throw", () => {
  const count = counter();
  const f = memoize((how) => {
    const call = count();
    if (how === "throw") throw new Error(`call ${call}`);
    return how === "err" ? Err(call) : undefined;
  });
  assertEquals([f(), f(), f("err"), f("err")], [
    undefined,
    undefined,
    Err(2),
    Err(2),
  ]);
  assertThrows(() => f("throw"), Error, "call 3");
  assertThrows(() => f("throw"), Error, "call 4");
});

Deno.test("memoize() with maxSize evicts the least recently used", () => {
  const calls = fc.array(fc.array(fc.nat(2), { maxLength: 2 }), {
    maxLength: 60,
    size: "max",
  });
  check(fc.property(fc.integer({ min: 1, max: 5 }), calls, (maxSize, calls) => {
    const f = memoize(counter(), { maxSize });
    const count = counter();
    let model = [];
    for (const args of calls) {
      const entry = model.find(({ id }) => id === args.join()) ??
        { id: args.join(), result: count() };
      model = [...model.filter((other) => other !== entry), entry].slice(
        -maxSize,
      );
      assertEquals(f(...args), entry.result);
    }
  }));
});

Deno.test("memoize() with key compares only the key", () => {
  const f = memoize(counter(), { key: (user) => user.id });
  assertEquals([{ id: 1 }, { id: 2 }, { id: 1 }].map(f), [1, 2, 1]);
});

Deno.test("memoize() passes this on to the function and the key", () => {
  const getName = memoize(function () {
    return this.name;
  }, {
    key() {
      return this;
    },
  });
  assertEquals(
    [{ name: "a", getName }, { name: "b", getName }].map((o) => o.getName()),
    ["a", "b"],
  );
});

Deno.test("memoize() shares a pending promise, and forgets a rejected one", async () => {
  const count = counter();
  const f = memoize(() =>
    count() === 1 ? Promise.reject(new Error("down")) : Promise.resolve("up")
  );
  const first = f("a");
  assertStrictEquals(f("a"), first);
  await assertRejects(() => first, Error, "down");
  const second = f("a");
  assertEquals(await second, "up");
  assertStrictEquals(f("a"), second);
});

Deno.test("memoize() keeps a newer result when an evicted promise rejects", async () => {
  const rejects = [];
  const f = memoize(() => new Promise((_, reject) => rejects.push(reject)), {
    maxSize: 1,
  });
  const evicted = f("a");
  f("b");
  const newer = f("a");
  rejects[0](new Error("late"));
  await assertRejects(() => evicted, Error, "late");
  assertStrictEquals(f("a"), newer);
  f("b");
  assertNotStrictEquals(f("a"), newer);
});

Deno.test("memoize() stays within maxSize when it calls itself", () => {
  const count = counter();
  const f = memoize((n) => (n > 0 && f(n - 1), count()), { maxSize: 2 });
  assertEquals([f(3), f(2), f(0)], [4, 3, 5]);
});

Deno.test("Memoized.clear() forgets every result", () => {
  const f = memoize(counter());
  assertEquals([f(1), f(1)], [1, 1]);
  f.clear();
  assertEquals([f(1), f(1)], [2, 2]);
});

Deno.test("memoize() refuses bad options", () => {
  assertThrows(() => memoize(String, { maxSize: 0 }), RangeError, "maxSize");
  assertThrows(() => memoize(String, { key: "id" }), TypeError, "by a key");
  assertThrows(() => memoize(String, (a) => a), TypeError, "such as { key }");
  assertThrows(() => memoize(1), TypeError, "Cannot memoize");
});

Deno.test("lazy() calls its function once, when first needed", () => {
  const count = counter();
  const get = lazy(count);
  assertEquals(count(), 1);
  assertEquals([10, 20].map(get), [2, 2]);
});

Deno.test("lazy() tries again after a rejection", async () => {
  const count = counter();
  const get = lazy(() =>
    count() === 1 ? Promise.reject(new Error("no")) : Promise.resolve(1)
  );
  await assertRejects(get, Error, "no");
  assertEquals(await get(), 1);
});
