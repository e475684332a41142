import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners } from "node:events";
import { AsyncResult } from "@ochre/std/async-result";
import { TaskError } from "@ochre/std/errors";
import { Task } from "@ochre/std/fp";
import { Err, Ok } from "@ochre/std/result";
import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertThrows,
  fail,
} from "@std/assert";

const turn = () => new Promise((resolve) => setTimeout(resolve));
const never = Task.from(() => new Promise(() => {}));
const later = (result) => Task.from(() => turn().then(() => result));

/** Runs `task`, then an async clean-up that notes `name` in `log`. */
function guarded(task, log, name) {
  return Task.gen(function* () {
    try {
      return yield* task;
    } finally {
      yield* later(Ok());
      yield* Task.try((signal) => log.push(signal.aborted ? "aborted" : name));
    }
  });
}

/** Starts `task`, and aborts it once it waits. */
async function runAndAbort(task) {
  const controller = new AbortController();
  const result = task.run({ signal: controller.signal });
  await turn();
  controller.abort("enough");
  return await result;
}

function assertAborted(result) {
  assertInstanceOf(result.error, TaskError);
  assertEquals([result.error.kind, result.error.cause], ["Aborted", "enough"]);
}

Deno.test("Task.from() takes a Result, or a function that gives one", async () => {
  const sources = [
    Ok(1),
    () => Ok(1),
    () => Promise.resolve(Ok(1)),
    () => AsyncResult.from(Ok(1)),
  ];
  for (const source of sources) {
    assertEquals(await Task.from(source).run(), Ok(1));
  }
  assertEquals(
    await Task.from(Err("no")).map(fail).andThen(fail).run(),
    Err("no"),
  );
});

Deno.test("Task.from() refuses work that has started, and plain values", async () => {
  assertThrows(
    () => Task.from(Promise.resolve(Ok(1))),
    TypeError,
    "a Result or a function",
  );
  for (const start of [() => 1, () => Promise.resolve(1)]) {
    await assertRejects(
      () => Task.from(start).run(),
      TypeError,
      "a Result, found 1",
    );
  }
});

Deno.test("Task.from() lets a rejection through, past orElse", async () => {
  const task = Task.from(() => Promise.reject(new RangeError("bug")));
  await assertRejects(() => task.orElse(fail).run(), RangeError, "bug");
});

Deno.test("Task.try() catches throws and rejections, of the given classes only", async () => {
  const error = new RangeError("far");
  const reject = () => Promise.reject(error);
  assertEquals(await Task.try(() => Promise.resolve(1)).run(), Ok(1));
  assertEquals(await Task.try(reject, RangeError).run(), Err(error));
  assertInstanceOf(
    await Task.try(() => BigInt("x")).run().unwrapErr(),
    SyntaxError,
  );
  await assertRejects(() => Task.try(reject, SyntaxError).run(), RangeError);
});

Deno.test("Task.mapErr() and orElse() see only errors", async () => {
  assertEquals(await Task.of(1).mapErr(fail).orElse(fail).run(), Ok(1));
  assertEquals(
    await later(Err(1)).mapErr(String).orElse(Task.of).run(),
    Ok("1"),
  );
});

Deno.test("Task.provide() serves its own task only, across waits and errors", async () => {
  const env = later(Ok()).andThen(Task.ask);
  const task = Task.gen(function* () {
    return [
      yield* Task.all([env.provide("a"), env]),
      yield* later(Err()).provide("b").orElse(() => env),
      yield* Task.from((_, env) => Ok(env)),
    ];
  });
  assertEquals(await task.provide("z").run(), Ok([["a", "z"], "z", "z"]));
});

Deno.test("Task runs long chains of waits and of recoveries", async () => {
  const count = (n) =>
    n === 20_000
      ? Task.of(n)
      : Task.from(() => Promise.resolve(Ok(n + 1))).andThen(count);
  assertEquals(await count(0).run(), Ok(20_000));
  let task = Task.from(Err(0));
  for (let i = 0; i < 20_000; i++) {
    task = task.orElse((n) => Task.from(Err(n + 1))).provide(i);
  }
  assertEquals(await task.run(), Err(20_000));
});

Deno.test("Task.gen() takes Results, and cleans up after an error", async () => {
  const log = [];
  const task = Task.gen(function* () {
    yield* Err(yield* Ok("no"));
    fail();
  });
  assertEquals(
    await guarded(guarded(task, log, "inner"), log, "outer").run(),
    Err("no"),
  );
  assertEquals(log, ["inner", "outer"]);
});

Deno.test("Task.gen() lets a failed clean-up replace an error, but not an abort", async () => {
  const withBadCleanUp = (task) =>
    Task.gen(function* () {
      try {
        yield* task;
      } finally {
        yield* Err("clean-up");
      }
    });
  assertEquals(
    await withBadCleanUp(later(Err("first"))).run(),
    Err("clean-up"),
  );
  assertAborted(await runAndAbort(withBadCleanUp(never).orElse(fail)));
});

Deno.test("Task.run() starts nothing with an aborted signal", async () => {
  const signal = AbortSignal.abort("enough");
  assertAborted(await Task.of(1).map(fail).run({ signal }));
});

Deno.test("Task.run() stops waiting on an abort, tells the step, and cleans up", async () => {
  const log = [];
  const step = Task.try((signal) =>
    new Promise((_, reject) =>
      signal.addEventListener("abort", () => {
        log.push(signal.reason);
        reject(new Error("The operation was aborted"));
      })
    )
  );
  assertAborted(
    await runAndAbort(
      guarded(step, log, "clean").map(fail).mapErr(fail).orElse(fail),
    ),
  );
  assertEquals(log, ["enough", "clean"]);
});

Deno.test("Task.run() obeys an abort that a step makes", async () => {
  for (const result of [Ok(), new Promise(() => {})]) {
    const controller = new AbortController();
    const task = Task.from(() => (controller.abort("enough"), result));
    assertAborted(
      await task.andThen(() => Task.from(fail)).run({
        signal: controller.signal,
      }),
    );
  }
});

Deno.test("Task.run() lets a clean-up finish when an abort comes during it", async () => {
  const log = [];
  const task = guarded(Task.from(Err()), log, "clean").orElse(() => never);
  const controller = new AbortController();
  const result = task.run({ signal: controller.signal });
  controller.abort("enough");
  assertAborted(await result);
  assertEquals(log, ["clean"]);
});

Deno.test("Task.run() leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  await later(Ok()).run({ signal });
  await assertRejects(() => later("bad").run({ signal }), TypeError);
  assertEquals(getEventListeners(signal, "abort"), []);
});

Deno.test("Task cleans up in its caller's async context", async () => {
  const storage = new AsyncLocalStorage();
  const controller = new AbortController();
  let seen;
  const task = Task.gen(function* () {
    try {
      yield* never;
    } finally {
      seen = storage.getStore();
    }
  });
  const result = storage.run(
    "caller",
    () => task.run({ signal: controller.signal }),
  );
  storage.run("aborter", () => controller.abort());
  await result;
  assertEquals(seen, "caller");
});

Deno.test("Task.all() runs side by side, up to its limit, and keeps the order", async () => {
  for (const [limit, expected] of [[undefined, 5], [2, 2], [1, 1]]) {
    let running = 0;
    let most = 0;
    const tasks = [3, 0, 2, 1, 0].map((turns) =>
      Task.try(async () => {
        most = Math.max(most, ++running);
        for (let i = 0; i < turns; i++) await turn();
        await undefined;
        running--;
        return turns;
      })
    );
    assertEquals(await Task.all(tasks, { limit }).run(), Ok([3, 0, 2, 1, 0]));
    assertEquals(most, expected);
  }
});

Deno.test("Task.all() aborts the others on an error, and waits for their clean-up", async () => {
  const log = [];
  const tasks = [
    guarded(never, log, "clean"),
    later(Err("no")),
    Task.from(fail),
  ];
  assertEquals(await Task.all(tasks, { limit: 2 }).run(), Err("no"));
  assertEquals(log, ["clean"]);
});

Deno.test("Task.all() cleans up from the inside out on an abort", async () => {
  const log = [];
  const inner = Task.all([Task.all([guarded(never, log, "inner")]), never]);
  assertAborted(await runAndAbort(guarded(inner, log, "outer")));
  assertEquals(log, ["inner", "outer"]);
});

Deno.test("Task.all() starts no task after an abort", async () => {
  const controller = new AbortController();
  const result = Task.all([Task.from(fail)]).run({ signal: controller.signal });
  controller.abort("enough");
  assertAborted(await result);
});

Deno.test("Task.all() hides no exception from a clean-up", async () => {
  const buggy = Task.gen(function* () {
    try {
      yield* never;
    } finally {
      JSON.parse("{");
    }
  });
  await assertRejects(() => Task.all([buggy, later(Err())]).run(), SyntaxError);
  await assertRejects(() => runAndAbort(Task.all([buggy])), SyntaxError);
});

Deno.test("Task refuses bad options at once", () => {
  assertThrows(() => Task.all([], { limit: 0 }), RangeError, "limit");
  assertThrows(() => Task.all([], 2), TypeError, "such as { limit }");
  assertThrows(
    () => never.run(AbortSignal.abort()),
    TypeError,
    "such as { signal }",
  );
});
