import { inspect } from "node:util";
import { IO, Reader, State, Task, Trampoline } from "@ochre/std/fp";
import { Err, Ok } from "@ochre/std/result";
import {
  assertEquals,
  assertNotEquals,
  assertRejects,
  assertThrows,
  fail,
} from "@std/assert";
import fc from "fast-check";
import { checkFunctorLaws, checkMonadLaws } from "../support/laws.ts";

const MILLION = 1_000_000;
let log = [];

// `busy` makes effects that use what is special about each type.
const effects = [
  {
    type: Trampoline,
    of: Trampoline.done,
    busy: [(n) => Trampoline.more(() => Trampoline.done(n))],
    run: (m) => m.run(),
  },
  {
    type: IO,
    of: IO.of,
    busy: [(n) => IO.from(() => log.push(n))],
    run: (m) => m.run(),
    observe(m) {
      log = [];
      return [m.run(), log];
    },
  },
  {
    type: Reader,
    of: Reader.of,
    busy: [
      (n) => Reader.asks((env) => env ^ n),
      (n) => Reader.ask().local(() => n),
    ],
    run: (m) => m.run(7),
  },
  {
    type: State,
    of: State.of,
    busy: [(n) => State.modify((s) => s * 3 ^ n).andThen(State.get)],
    run: (m) => m.run(7)[0],
    observe: (m) => m.run(7),
  },
  {
    type: Task,
    of: Task.of,
    busy: [(n) => Task.from(Err(n)), (n) => Task.try((_, env) => env ^ n)],
    run: (m) => m.run().unwrap(),
    observe: (m) => m.provide(7).run(),
  },
];

for (const { type, of, busy, run, observe = run } of effects) {
  const { name } = type;

  Deno.test(`${name} obeys the functor and monad laws`, async () => {
    const values = fc.oneof(...[of, ...busy].map((f) => fc.integer().map(f)));
    await checkFunctorLaws({ values, observe });
    await checkMonadLaws({ of, values, observe });
  });

  Deno.test(`${name} runs a left-nested chain of a million steps`, async () => {
    const step = (n) => of(n + 1);
    let chain = of(0);
    for (let i = 0; i < MILLION; i++) chain = chain.andThen(step);
    assertEquals(await run(chain), MILLION);
  });

  Deno.test(`${name} runs a right-nested chain of a million steps`, async () => {
    const count = (n) => n === MILLION ? of(n) : of(n + 1).andThen(count);
    assertEquals(await run(count(0)), MILLION);
  });

  Deno.test(`${name} does nothing before run, and all again on each`, async () => {
    let calls = 0;
    const chain = of(0).map(() => calls++).andThen(() => of(calls++));
    assertEquals(calls, 0);
    assertEquals([await run(chain), await run(chain)], [1, 3]);
  });

  Deno.test(`${name} lets an exception through, and names a bad step`, async () => {
    const outcome = async (chain) => await run(chain);
    await assertRejects(
      () => outcome(of("{").map(JSON.parse).map(fail)),
      SyntaxError,
    );
    await assertRejects(
      () => outcome(of(1).andThen(Ok)),
      TypeError,
      `${name}, found Ok(1)`,
    );
    assertThrows(() => of(1).map(), TypeError, "Cannot map");
  });

  Deno.test(`${name} prints its type, and differs from another`, () => {
    assertEquals([`${of(1)}`, inspect(of(1))], [`${name}(…)`, `${name}(…)`]);
    assertNotEquals(of(1), of(2));
  });

  if (type === Trampoline) continue;

  Deno.test(`${name}.all() keeps the shape that the group had`, async () => {
    const record = { a: of(1), ["__proto__"]: of(2) };
    const fromRecord = type.all(record);
    delete record.a;
    assertEquals(
      JSON.stringify(await run(fromRecord)),
      '{"a":1,"__proto__":2}',
    );
    const once = type.all([of(1), of(2)].values());
    assertEquals([await run(once), await run(once)], [[1, 2], [1, 2]]);
    assertEquals(await run(type.all([])), []);
    assertThrows(() => type.all([1]), TypeError, "found 1");
  });

  Deno.test(`${name}.gen() and all() turn no size into stack depth`, async () => {
    const size = 8_000;
    const depth = (n) =>
      type.gen(function* () {
        return n === 0 ? 0 : 1 + (yield* depth(n - 1));
      });
    assertEquals(await run(depth(size)), size);
    assertEquals((await run(type.all(Array(size).fill(of(1))))).length, size);
    let nested = of(0);
    for (let i = 0; i < size; i++) {
      nested = type.all([nested]).map(([n]) => n + 1);
    }
    assertEquals(await run(nested), size);
  });

  Deno.test(`${name}.gen() throws an exception into its body`, async () => {
    const body = type.gen(function* () {
      try {
        return yield* type.all([of("{").map(JSON.parse)]);
      } catch (error) {
        return yield* of(error.name);
      }
    });
    assertEquals([await run(body), await run(body)], [
      "SyntaxError",
      "SyntaxError",
    ]);
  });

  Deno.test(`${name}.gen() names a bad body, and still cleans up`, async () => {
    const outcome = async (body) => await run(type.gen(body));
    let isClean = false;
    await assertRejects(
      () =>
        outcome(function* () {
          try {
            yield* Trampoline.done(1);
          } finally {
            isClean = true;
          }
        }),
      TypeError,
      `${name}, found Trampoline(…)`,
    );
    assertEquals(isClean, true);
    await assertRejects(
      () => outcome(async function* () {}),
      TypeError,
      "a sync generator",
    );
  });
}

Deno.test("Trampoline runs recursion that is not in tail position", () => {
  const depth = (n) =>
    n === 0
      ? Trampoline.done(0)
      : Trampoline.more(() => depth(n - 1)).map((d) => d + 1);
  assertEquals(depth(50_000).run(), 50_000);
});

Deno.test("IO.run() can be called within a run", () => {
  assertEquals(
    IO.from(() => IO.of(1).map(String).run()).map((s) => s + "!").run(),
    "1!",
  );
});

Deno.test("Reader.local() changes the environment for its reader only", () => {
  const ask = Reader.ask();
  assertEquals(
    Reader.all([ask, ask.local((n) => n + 1).local((n) => n * 10), ask]).run(1),
    [1, 11, 1],
  );
  const afterThrow = Reader.gen(function* () {
    try {
      return yield* Reader.asks(JSON.parse).local(() => "{");
    } catch {
      return yield* ask;
    }
  });
  assertEquals(afterThrow.run("outer"), "outer");
});

Deno.test("State threads its state from step to step", () => {
  const steps = State.all([
    State.get(),
    State.put(5),
    State.modify((n) => n * 2),
    State.get(),
  ]);
  assertEquals(steps.run(1), [[1, undefined, undefined, 10], 10]);
});

Deno.test("In every gen, a yield without its star does what yield* does", async () => {
  const add = (type, b = type.of(2)) =>
    type.gen(function* () {
      return (yield type.of(1)) + (yield b);
    }).run();
  assertEquals([add(IO), add(Reader), add(State)[0]], [3, 3, 3]);
  assertEquals(await add(Task), Ok(3));
  assertEquals(await add(Task, Ok(2)), Ok(3));
  assertEquals(await add(Task, Err("no")), Err("no"));
});
