import { Err, Iter, None, Ok, Some } from "@ochre/std";
import { assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { inspect } from "node:util";
import { check } from "../support/property.ts";

Deno.test("Iter's constructors yield what their names say", () => {
  assertEquals(Iter.empty().collect(), []);
  assertEquals(Iter.once(1).collect(), [1]);
  assertEquals(Iter.repeat("a").take(2).collect(), ["a", "a"]);
  let calls = 0;
  assertEquals(Iter.repeatWith(() => calls++).take(3).collect(), [0, 1, 2]);
  assertEquals(calls, 3);
  const stack = [1, 2];
  const pop = () => stack.length ? Some(stack.pop()) : None;
  assertEquals(Iter.fromFn(pop).collect(), [2, 1]);
  assertEquals(Iter.successors(None, Some).collect(), []);
});

Deno.test("Iter.successors() makes no item that is not asked for", () => {
  const asked = [];
  const powers = Iter.successors(Some(1), (n) => (asked.push(n), Some(n * 2)));
  assertEquals(powers.take(3).collect(), [1, 2, 4]);
  assertEquals(asked, [1, 2]);
  assertEquals(powers.first(), Some(1));
});

Deno.test("Iter.from() reads iterables, options and results", () => {
  class Backwards extends Array {
    [Symbol.iterator]() {
      return this.toReversed().values();
    }
  }
  const sources = [
    "a😀",
    new Map([[1, 2]]),
    Backwards.of(1, 2),
    Iter.of(3),
    Some([4]),
    None,
    Ok(undefined),
    Err(5),
  ];
  assertEquals(
    sources.map((source) => Iter.from(source).collect()),
    [["a", "😀"], [[1, 2]], [2, 1], [3], [[4]], [], [undefined], []],
  );
});

Deno.test("Iter.from() and flatMap() name what is not iterable", () => {
  for (const bad of [5, null, undefined, { length: 1 }]) {
    assertThrows(() => Iter.from(bad), TypeError, "expected an iterable");
    const flat = Iter.of(1).flatMap(() => bad);
    assertThrows(() => flat.count(), TypeError, "expected an iterable");
  }
  assertThrows(() => Iter.from(new DataView(new ArrayBuffer(1))), TypeError);
});

Deno.test("Iter.range() counts up and down, and leaves out its end", () => {
  assertEquals(Iter.range(1, 4).collect(), [1, 2, 3]);
  assertEquals(Iter.range(5, 0, -2).collect(), [5, 3, 1]);
  assertEquals(Iter.range(4, 1).collect(), []);
  assertEquals(Iter.range(0, 2.5).collect(), [0, 1, 2]);
  assertEquals(Iter.range(0, -Infinity, -1).take(2).collect(), [0, -1]);
  assertEquals(Iter.range(0, Infinity, 0.5).take(2).collect(), [0, 0.5]);
  assertEquals(Iter.range(0, -Infinity, 0.5).collect(), []);
  assertEquals(Iter.rangeInclusive(1, 3).collect(), [1, 2, 3]);
  assertEquals(Iter.rangeInclusive(1, 4, 2).collect(), [1, 3]);
  assertEquals(Iter.rangeInclusive(2, 2).collect(), [2]);
  assertEquals(Iter.rangeInclusive(2, 1).collect(), []);
  assertEquals(Iter.range(0, 1e-20, 0.5).collect(), [0]);
});

Deno.test("a decimal range has as many items as exact arithmetic gives", () => {
  assertEquals(Iter.range(0, 1, 0.1).count(), 10);
  const tenths = fc.integer({ min: -500, max: 500 });
  check(
    fc.property(
      tenths,
      tenths,
      fc.integer({ min: 1, max: 9 }),
      (a, b, step) => {
        for (const make of [Iter.range, Iter.rangeInclusive]) {
          assertEquals(
            make(a / 10, b / 10, step / 10).count(),
            make(a, b, step).count(),
          );
        }
      },
    ),
  );
  assertEquals(Iter.rangeInclusive(0, 0.3, 0.1).last(), Some(0.3));
});

Deno.test("an Iter runs again from the start if its source can", () => {
  for (const size of [3, 300]) {
    const iter = Iter.from(new Set(Iter.range(0, size))).skip(1).enumerate();
    assertEquals(iter.collect(), iter.collect());
    assertEquals(iter.count(), size - 1);
  }
});

Deno.test("a second run over a one-shot source throws", () => {
  const iterator = [1, 2].values();
  const oneShots = [
    Iter.from([1, 2].values()),
    Iter.from({ [Symbol.iterator]: () => iterator }),
    Iter.from(Iter.of(1, 2).cursor()),
    Iter.fromFn(() => Some(1)),
    Iter.empty().chain([1].values()),
  ];
  for (const iter of oneShots) {
    assertEquals(iter.first(), Some(1));
    assertThrows(() => iter.map(String).count(), TypeError, "one-shot");
    assertThrows(() => [...iter], TypeError, "one-shot");
  }
});

Deno.test("printing an Iter runs nothing, and different ones are not deep-equal", () => {
  const iter = Iter.from([1].values());
  assertEquals([inspect(iter), `${iter}`], ["Iter[…]", "Iter[…]"]);
  assertEquals(iter.collect(), [1]);
  assertNotEquals(Iter.of(1), Iter.of(2));
});
