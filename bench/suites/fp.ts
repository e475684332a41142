import { flow, memoize, Ok, pipe, Task, Trampoline } from "@ochre/std";
import { Effect } from "effect";
import * as toolkit from "es-toolkit";
import * as toolkitFp from "es-toolkit/fp";
import lodash from "lodash";
import * as remeda from "remeda";
import { liveBytes, race, report, wants } from "../harness.ts";

const numbers = Array.from(
  { length: 10_000 },
  (_, index) => index * 7919 % 1009,
);
const items = numbers.length;

const add = (n: number) => n + 7;
const double = (n: number) => n * 2;
const wrap = (n: number) => n % 1000;
const negate = (n: number) => 5 - n;
const square = (n: number) => n * n;

type Step = (n: number) => number;
const twelve: Step[] = [
  square,
  wrap,
  add,
  negate,
  double,
  add,
  wrap,
  square,
  negate,
  wrap,
  double,
  add,
];

// Several pipelines share each library's call sites, as they do in a program.
if (wants("pipe")) {
  await race({
    work: "`pipe` through 2 steps",
    items,
    ours: () => numbers.map((n) => pipe(n, negate, add)),
    against: [{
      atMost: 1,
      peers: {
        remeda: () => numbers.map((n) => remeda.pipe(n, negate, add)),
        "es-toolkit": () => numbers.map((n) => toolkitFp.pipe(n, negate, add)),
      },
    }],
  });

  await race({
    work: "`pipe` through 5 steps",
    items,
    ours: () => numbers.map((n) => pipe(n, add, double, wrap, negate, square)),
    against: [{
      atMost: 1,
      peers: {
        remeda: () =>
          numbers.map((n) => remeda.pipe(n, add, double, wrap, negate, square)),
        "es-toolkit": () =>
          numbers.map((n) =>
            toolkitFp.pipe(n, add, double, wrap, negate, square)
          ),
      },
    }],
  });

  const [a, b, c, d, e, f, g, h, i, j, k, l] = twelve;
  await race({
    work: "`pipe` through 12 steps",
    items,
    ours: () => numbers.map((n) => pipe(n, a, b, c, d, e, f, g, h, i, j, k, l)),
    against: [{
      atMost: 1,
      peers: {
        remeda: () =>
          numbers.map((n) =>
            remeda.pipe(n, a, b, c, d, e, f, g, h, i, j, k, l)
          ),
        "es-toolkit": () =>
          numbers.map((n) =>
            toolkitFp.pipe(n, a, b, c, d, e, f, g, h, i, j, k, l)
          ),
      },
    }],
  });
}

if (wants("flow")) {
  for (const length of [2, 5, 12]) {
    const [ours, piped, flowed] = [flow, remeda.piped, toolkit.flow]
      .map((join): Step => Reflect.apply(join, null, twelve.slice(-length)));
    await race({
      work: `a call of a \`flow\` of ${length} steps`,
      items,
      ours: () => numbers.map((n) => ours(n)),
      against: [{
        atMost: 1,
        peers: {
          remeda: () => numbers.map((n) => piped(n)),
          "es-toolkit": () => numbers.map((n) => flowed(n)),
        },
      }],
    });
  }
}

if (wants("memoize")) {
  const objects = Array.from({ length: 1009 }, (_, id) => ({ id }));
  const keySets: Record<string, unknown[]> = {
    "an integer": numbers,
    "a string": numbers.map((n) => `user-${n}`),
    "an object": numbers.map((n) => objects[n]),
  };
  const size = (key: unknown) => JSON.stringify(key).length;
  for (const [name, keys] of Object.entries(keySets)) {
    const ours = memoize(size);
    const theirs = lodash.memoize(size);
    await race({
      work: `a \`memoize\` hit on ${name}`,
      items,
      ours: () => keys.map((key) => ours(key)),
      against: [{
        atMost: 1,
        peers: { lodash: () => keys.map((key) => theirs(key)) },
      }],
    });
  }
}

if (wants("task")) {
  const steps = 10_000;
  const indices = Array.from({ length: steps }, (_, index) => index);

  await race({
    work: "building and running a left-nested `Task` chain",
    // Garbage collection makes single rounds of this one uneven.
    rounds: 41,
    items: steps,
    ours: () =>
      indices.reduce(
        (task, i) => task.andThen((n) => Task.of(n + i)),
        Task.of(0),
      ).run().unwrap(),
    against: [{
      atMost: 1,
      peers: {
        Effect: () =>
          Effect.runPromise(
            indices.reduce(
              (task, i) => Effect.flatMap(task, (n) => Effect.succeed(n + i)),
              Effect.succeed(0),
            ),
          ),
      },
    }],
  });

  const count = (n: number): Task<number> =>
    n === steps ? Task.of(n) : Task.of(n + 1).andThen(count);
  const theirCount = (n: number): Effect.Effect<number> =>
    n === steps
      ? Effect.succeed(n)
      : Effect.flatMap(Effect.succeed(n + 1), theirCount);
  await race({
    work: "a right-nested `Task` chain",
    items: steps,
    ours: () => count(0).run().unwrap(),
    against: [{
      atMost: 1,
      peers: { Effect: () => Effect.runPromise(theirCount(0)) },
    }],
  });

  const wait = (n: number): Task<number> =>
    n === steps
      ? Task.of(n)
      : Task.from(() => Promise.resolve(Ok(n + 1))).andThen(wait);
  const theirWait = (n: number): Effect.Effect<number> =>
    n === steps
      ? Effect.succeed(n)
      : Effect.flatMap(Effect.promise(() => Promise.resolve(n + 1)), theirWait);
  await race({
    work: "a `Task` chain in which each step awaits",
    items: steps,
    ours: () => wait(0).run().unwrap(),
    against: [{
      atMost: 1,
      peers: { Effect: () => Effect.runPromise(theirWait(0)) },
    }],
  });

  // A run that can be aborted lets the event loop turn now and then.
  const { signal } = new AbortController();
  // Long enough for several such turns.
  const manySteps = 500_000;
  const countFar = (n: number): Task<number> =>
    n === manySteps ? Task.of(n) : Task.of(n + 1).andThen(countFar);
  await race({
    work: "a long chain of empty `Task` steps, with a signal",
    items: manySteps,
    ours: () => countFar(0).run({ signal }).unwrap(),
    against: [{
      atMost: 1.05,
      peers: { "no signal": () => countFar(0).run().unwrap() },
    }],
  });

  await race({
    work: "a `Task` chain in which each step awaits, with a signal",
    items: steps,
    ours: () => wait(0).run({ signal }).unwrap(),
    against: [{
      atMost: 1,
      peers: { Effect: () => Effect.runPromise(theirWait(0), { signal }) },
    }],
  });

  const body = Task.gen(function* () {
    let sum = 0;
    for (let i = 0; i < steps; i++) sum += yield* Task.of(i);
    return sum;
  });
  const theirBody = Effect.gen(function* () {
    let sum = 0;
    for (let i = 0; i < steps; i++) sum += yield* Effect.succeed(i);
    return sum;
  });
  await race({
    work: "a `yield*` in `Task.gen`",
    items: steps,
    ours: () => body.run().unwrap(),
    against: [{
      atMost: 1,
      peers: { Effect: () => Effect.runPromise(theirBody) },
    }],
  });

  const runs = 200;
  const repeat = async (run: (n: number) => PromiseLike<number>) => {
    let sum = 0;
    for (let n = 0; n < runs; n++) sum += await run(n);
    return sum;
  };
  await race({
    work: "a whole run of a three-step `Task`",
    items: runs,
    ours: () =>
      repeat((n) =>
        Task.try(() => Promise.resolve(n)).map(add).andThen((x) =>
          Task.of(double(x))
        ).run().unwrap()
      ),
    against: [{
      atMost: 1,
      peers: {
        Effect: () =>
          repeat((n) =>
            Effect.runPromise(
              Effect.flatMap(
                Effect.map(Effect.tryPromise(() => Promise.resolve(n)), add),
                (x) => Effect.succeed(double(x)),
              ),
            )
          ),
      },
    }],
  });
}

if (wants("trampoline")) {
  const steps = 100_000_000;
  const before = liveBytes();
  let growth = 0;
  const sum = (n: number, total: number): Trampoline<number> => {
    if (n % 10_000_000 === 0) growth = Math.max(growth, liveBytes() - before);
    return n === 0
      ? Trampoline.done(total)
      : Trampoline.more(() => sum(n - 1, total + n));
  };
  const total = sum(steps, 0).run();
  if (total !== steps * (steps + 1) / 2) throw new Error(`Wrong sum: ${total}`);
  report({
    work: "memory growth in a trampolined sum of 100 million steps",
    unit: "MB",
    ours: growth / 1e6,
    atMost: 1,
  });
}
