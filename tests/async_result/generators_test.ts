// deno-lint-ignore-file require-yield
import { AsyncResult } from "@ochre/std/async-result";
import { None } from "@ochre/std/option";
import { Err, Ok } from "@ochre/std/result";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { deferred, reasonOf, settle, track } from "../support/async.ts";

const later = (result) => AsyncResult.from(Promise.resolve(result));

Deno.test("AsyncResult.fn() takes both types in yield*, and keeps this", async () => {
  const object = {
    base: 100,
    sum: AsyncResult.fn(async function* (a, b) {
      return Ok(this.base + (yield* Ok(a)) + (yield* later(Ok(b))));
    }),
  };
  assertEquals(await object.sum(1, 20), Ok(121));
});

Deno.test("AsyncResult.gen() may return an AsyncResult", async () => {
  const result = AsyncResult.gen(async function* () {
    return later(Err("late"));
  });
  assertEquals(await result, Err("late"));
});

Deno.test("AsyncResult.gen() stops at an Err and waits for finally", async () => {
  for (const failure of [Err("no"), later(Err("no"))]) {
    const cleanUp = deferred();
    const log = [];
    const result = track(AsyncResult.gen(async function* () {
      try {
        yield* failure;
        log.push("went on");
      } catch {
        log.push("caught");
      } finally {
        log.push(yield* later(Ok("finally")));
        await cleanUp.promise;
      }
      return Ok();
    }));
    await settle();
    assertEquals([log, result.state], [["finally"], "pending"]);
    cleanUp.resolve();
    await settle();
    assertEquals(result.value, Err("no"));
  }
});

Deno.test("AsyncResult.gen() waits for a disposal on an early return", async () => {
  let isDisposed = false;
  const result = await AsyncResult.gen(async function* () {
    await using _resource = {
      async [Symbol.asyncDispose]() {
        await settle();
        isDisposed = true;
      },
    };
    return Ok(yield* later(Err("no")));
  });
  assertEquals([result, isDisposed], [Err("no"), true]);
});

Deno.test("AsyncResult.gen() throws a rejection into the body", async () => {
  const rejected = () => AsyncResult.from(Promise.reject("boom"));
  const caught = AsyncResult.gen(async function* () {
    try {
      return Ok(yield* rejected());
    } catch (thrown) {
      return Err(thrown);
    }
  });
  assertEquals(await caught, Err("boom"));
  const uncaught = AsyncResult.gen(async function* () {
    return Ok(yield* rejected());
  });
  assertEquals(await reasonOf(uncaught), "boom");
});

Deno.test("AsyncResult.gen() takes 20,000 steps on a flat stack", async () => {
  const result = AsyncResult.gen(async function* () {
    let sum = 0;
    for (let step = 0; step < 20_000; step++) sum += yield* Ok(1);
    return Ok(sum);
  });
  assertEquals(await result, Ok(20_000));
});

Deno.test("AsyncResult.gen() cleans up and rejects at a wrong yield", async () => {
  for (const wrong of [None, [undefined]]) {
    let isClean = false;
    const run = AsyncResult.fn(async function* () {
      try {
        return Ok(yield* wrong);
      } finally {
        isClean = true;
      }
    });
    await assertRejects(run, TypeError, "yield* of a Result");
    assertEquals(isClean, true);
  }
});

Deno.test("AsyncResult.gen() refuses a body of the wrong kind", async () => {
  assertThrows(() => AsyncResult.fn(5), TypeError, "a function");
  assertThrows(() => AsyncResult.gen(() => Ok()), TypeError, "async generator");
  const bare = AsyncResult.fn(async function* () {
    return 5;
  });
  await assertRejects(bare, TypeError, "expected a Result, found 5");
});

Deno.test("for await over an AsyncResult ends", async () => {
  const seen = [];
  for await (const step of later(Err(1))) seen.push(step);
  assertEquals(seen, [Err(1)]);
});

Deno.test("in AsyncResult.gen(), a yield without its star does what yield* does", async () => {
  for (const lift of [(it) => it, later, (it) => Promise.resolve(it)]) {
    const log = [];
    const result = await AsyncResult.gen(async function* () {
      try {
        log.push(yield lift(Ok(true)));
        yield lift(Err("no"));
        log.push("went on");
      } finally {
        log.push(yield lift(Ok("finally")));
      }
    });
    assertEquals([result, log], [Err("no"), [true, "finally"]]);
  }
});
