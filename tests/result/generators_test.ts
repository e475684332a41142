// deno-lint-ignore-file require-yield
import { Err, None, Ok, Option, Result, Some } from "@ochre/std";
import { assertEquals, assertThrows, fail } from "@std/assert";

const families = [
  ["Result", Result, Ok, Err("e"), None],
  ["Option", Option, Some, None, Ok(1)],
];

for (const [name, { fn, gen }, of, failure, foreign] of families) {
  Deno.test(`${name}.fn() unwraps with yield*, and keeps this and the arguments`, () => {
    const add = fn(function* (a, b) {
      return of(this.base + (yield* a) + (yield* b));
    });
    assertEquals(add.call({ base: 1 }, of(2), of(4)), of(7));
    assertEquals(add.call({ base: 1 }, of(2), failure), failure);
  });

  Deno.test(`leaving ${name}.gen() early runs finally blocks and disposals`, () => {
    const log = [];
    function* nested() {
      using _resource = { [Symbol.dispose]: () => log.push("disposed") };
      yield* failure;
      fail("went on");
    }
    const outcome = gen(function* () {
      try {
        return yield* nested();
      } catch {
        fail("an early return is no exception");
      } finally {
        log.push(yield* of("finally"));
      }
    });
    assertEquals([outcome, log], [failure, ["disposed", "finally"]]);
  });

  Deno.test(`${name}.gen() lets an exception through`, () => {
    assertThrows(
      () =>
        gen(function* () {
          yield* of(1);
          throw new RangeError("boom");
        }),
      RangeError,
      "boom",
    );
  });

  Deno.test(`${name}.gen() names a misuse, after cleaning up`, () => {
    let cleanUps = 0;
    const misuses = [
      function* () {
        try {
          yield* foreign;
        } finally {
          cleanUps++;
        }
      },
      function* () {
        yield;
      },
      function* () {
        return 1;
      },
      async function* () {},
    ];
    for (const body of misuses) assertThrows(() => gen(body), TypeError, name);
    assertEquals(cleanUps, 1);
    assertThrows(() => fn(), TypeError, "expected a function");
  });

  Deno.test(`${name}.gen() runs a million steps in one loop`, () => {
    assertEquals(
      gen(function* () {
        let total = 0;
        for (let i = 0; i < 1e6; i++) total += yield* of(1);
        return of(total);
      }),
      of(1e6),
    );
  });
}

for (const [name, { gen }, of, failure] of families) {
  Deno.test(`in ${name}.gen(), a yield without its star does what yield* does`, () => {
    const log = [];
    const outcome = gen(function* () {
      try {
        log.push(yield of(true), yield of(0));
        yield failure;
        fail("went on");
      } finally {
        log.push(yield of("finally"));
      }
    });
    assertEquals([outcome, log], [failure, [true, 0, "finally"]]);
  });
}
