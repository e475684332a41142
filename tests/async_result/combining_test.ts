import { AsyncResult } from "@ochre/std/async-result";
import { Err, Ok, Result } from "@ochre/std/result";
import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { deferred, interleave, pause, track } from "../support/async.ts";
import { check } from "../support/property.ts";

const later = (result) => AsyncResult.from(Promise.resolve(result));

Deno.test("AsyncResult.all() and validate() keep the shape", async () => {
  for (const combine of [AsyncResult.all, AsyncResult.validate]) {
    const [a, b, c] = [Ok(1), later(Ok(2)), Promise.resolve(Ok(3))];
    assertEquals(await combine([a, b, c]), Ok([1, 2, 3]));
    assertEquals(await combine(new Set([b, a]).values()), Ok([2, 1]));
    assertEquals(await combine({ a, b, c }), Ok({ a: 1, b: 2, c: 3 }));
    assertEquals(await combine([]), Ok([]));
    assertEquals(await combine({}), Ok({}));
    const odd = await combine({ ["__proto__"]: b }).unwrap();
    assertEquals(Object.entries(odd), [["__proto__", 2]]);
  }
});

Deno.test("AsyncResult.all() is not misled by a record that changes", async () => {
  const record = { a: later(Ok(1)), b: later(Ok(2)) };
  const combined = AsyncResult.all(record);
  delete record.a;
  assertEquals(await combined, Ok({ a: 1, b: 2 }));
});

Deno.test("AsyncResult.all(), any() and race() do not wait for losers", async () => {
  const never = deferred().promise;
  assertEquals(await AsyncResult.all([never, Err(1)]), Err(1));
  assertEquals(await AsyncResult.any([never, Err(1), Ok(2)]), Ok(2));
  assertEquals(await AsyncResult.race([never, Err(1)]), Err(1));
});

Deno.test("AsyncResult.any() of nothing fails, and race() of nothing throws", async () => {
  assertEquals(await AsyncResult.any([]), Err([]));
  assertThrows(() => AsyncResult.race([]), RangeError, "no results");
});

Deno.test("AsyncResult.all() refuses what is not a group of results", () => {
  for (const wrong of [5, [5], Promise.resolve([]), later(Ok([]))]) {
    assertThrows(() => AsyncResult.all(wrong), TypeError, "Cannot combine");
  }
  const abandoned = Promise.reject("must not be reported as unhandled");
  assertThrows(() => AsyncResult.all([abandoned, 5]), TypeError);
});

// For each function, the kinds of arrival that decide it at once.
const DECIDED_BY = {
  all: ["Err", "throw"],
  any: ["Ok", "throw"],
  race: ["Ok", "Err", "throw"],
  validate: ["throw"],
};

Deno.test("AsyncResult combines in any order, and no loser goes unhandled", () =>
  check(fc.asyncProperty(
    fc.scheduler(),
    fc.constantFrom(...Object.keys(DECIDED_BY)),
    fc.array(fc.constantFrom("Ok", "Ok", "Err", "Err", "throw"), {
      minLength: 1,
      maxLength: 5,
    }),
    async (scheduler, name, kinds) => {
      const results = kinds.map((kind, n) => kind === "Ok" ? Ok(n) : Err(n));
      const arrivals = [];
      const combined = track(AsyncResult[name](kinds.map(async (kind, n) => {
        await pause(scheduler);
        arrivals.push(n);
        if (kind === "throw") throw n;
        return results[n];
      })));
      await interleave(scheduler, []);

      const n = arrivals.find((n) => DECIDED_BY[name].includes(kinds[n]));
      assertEquals(
        combined,
        kinds[n] === "throw"
          ? { state: "rejected", value: n }
          : { state: "fulfilled", value: results[n] ?? Result[name](results) },
      );
    },
  )));

Deno.test("AsyncResult's combiners do not take an async generator for a record", () => {
  async function* results() {
    yield Err("lost");
  }
  for (const name of ["all", "validate", "any", "race"]) {
    assertThrows(
      () => AsyncResult[name](results()),
      TypeError,
      "sync iterable",
    );
  }
});
