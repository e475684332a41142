import { Iter, Some } from "@ochre/std";
import { assertEquals, assertThrows, fail } from "@std/assert";
import { fusingAfter } from "../support/codegen.ts";
import {
  apply,
  fusableAdapters,
  otherAdapters,
  tracingKit,
} from "../support/pipelines.ts";

/** The log of what `use` does with traced sources, the same on both engines. */
function logOf(use) {
  const [plain, fused] = [false, 0].map((after) => {
    const kit = tracingKit();
    fusingAfter(after, () => use((...items) => Iter.from(kit.source(items))));
    return kit.log.join(", ");
  });
  assertEquals(fused, plain);
  return plain;
}

Deno.test("take(n) pulls exactly n, and then closes the source", () => {
  assertEquals(
    logOf((of) => of(1, 2, 3).take(2).count()),
    "pull 0, pull 0, close 0",
  );
  assertEquals(
    logOf((of) => of(1, 2).flatMap(() => of(1, 2)).take(1).count()),
    "pull 0, pull 1, close 1, close 0",
  );
  assertEquals(
    logOf((of) => of(1, 2).take(1).flatMap(() => of(1)).count()),
    "pull 0, pull 1, pull 1, close 0",
  );
});

Deno.test("take(0) neither pulls nor opens, before or after flatMap", () => {
  const untouchable = Iter.from({ [Symbol.iterator]: () => fail("opened") });
  assertEquals(untouchable.take(0).flatMap(fail).count(), 0);
  assertEquals(untouchable.flatMap(fail).take(0).count(), 0);
});

Deno.test("a source that is never reached is not opened to be closed", () => {
  const untouchable = { [Symbol.iterator]: () => fail("opened") };
  assertEquals(Iter.of(1).chain(untouchable).first(), Some(1));
  assertEquals(Iter.empty().zip(untouchable).count(), 0);
  assertEquals(Iter.empty().cartesianProduct(untouchable).count(), 0);
  Iter.from(untouchable).cursor().close();
  Iter.from(untouchable)[Symbol.iterator]().return();
});

Deno.test("zip() closes its longer side", () => {
  assertEquals(
    logOf((of) => of(1).zip(of(1, 2)).count()),
    "pull 0, pull 1, pull 0, close 1",
  );
  assertEquals(
    logOf((of) => of(1).zip(of()).count()),
    "pull 0, pull 1, close 0",
  );
});

Deno.test("break, a throw and disposal each close the source once", () => {
  const ways = [
    (iter) => {
      for (const _ of iter) break;
    },
    (iter) => assertThrows(() => iter.forEach(() => fail("boom"))),
    (iter) => assertThrows(() => iter.map(() => fail("boom")).cursor().next()),
    (iter) => {
      using cursor = iter.cursor();
      cursor.next();
      cursor.close();
    },
  ];
  for (const leave of ways) {
    assertEquals(logOf((of) => leave(of(1, 2))), "pull 0, close 0");
  }
});

Deno.test("every streaming adapter works on an endless source", () => {
  for (const name of Object.keys({ ...fusableAdapters, ...otherAdapters })) {
    if (name.startsWith("sort")) continue;
    const iter = apply(
      Iter.range(5, Infinity).map((x) => x % 11),
      [[name, 2]],
      tracingKit(),
    );
    assertEquals(iter.take(1).count(), 1, name);
  }
  const naturals = Iter.range(0, Infinity);
  assertEquals(naturals.combinations(2).take(2).collect(), [[0, 1], [0, 2]]);
  assertEquals(naturals.permutations(2).nth(2), Some([0, 3]));
  assertEquals(naturals.cartesianProduct(naturals).nth(2), Some([0, 2]));
});

Deno.test("cycle() of nothing ends, and reruns a source that can", () => {
  assertEquals(Iter.empty().cycle().count(), 0);
  let calls = 0;
  assertEquals(Iter.of(0, 0).map(() => calls++).cycle().nth(4), Some(4));
  const oneShot = Iter.of(1).chain([2].values()).zip("ab").cycle();
  assertEquals(oneShot.nth(3), Some([2, "b"]));
});

Deno.test("the back end of an indexed source reads only what is asked for", () => {
  const seen = [];
  const huge = Iter.range(0, 1e15).inspect((x) => seen.push(x))
    .filter((x) => x % 2 === 0).flatMap((x) => Iter.range(x, x + 1e14));
  assertEquals(huge.rev().first(), Some(1.1e15 - 3));
  assertEquals(huge.cursor().nextBack(), Some(1.1e15 - 3));
  assertEquals(seen, [1e15 - 1, 1e15 - 2, 1e15 - 1, 1e15 - 2]);
});

Deno.test("the back end of an endless range is refused", () => {
  assertThrows(
    () => Iter.range(0, Infinity).rev().first(),
    RangeError,
    "no end",
  );
});

Deno.test("rev() yields no phantom when the array shrinks under it", () => {
  const items = [1, 2, 3, 4];
  assertEquals(
    Iter.from(items).inspect(() => items.length = 1).rev().collect(),
    [4, 1],
  );
});
