import {
  type AsyncResult,
  Err,
  IO,
  Ok,
  Reader,
  State,
  Task,
  type TaskError,
  type TimeoutError,
  Trampoline,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

type Db = { db: string };
type Log = { log: (line: string) => void };
declare const signal: AbortSignal;

const bounced = Trampoline.more(() => Trampoline.done(1)).andThen((n) =>
  Trampoline.done(`${n}`)
);
assertType<IsExact<typeof bounced, Trampoline<string>>>(true);

const io = IO.gen(function* () {
  const [n, text] = yield* IO.all([IO.of(1), IO.from(() => "a")]);
  return text.repeat(n);
});
assertType<IsExact<typeof io, IO<string>>>(true);
const record = IO.all({ n: IO.of(1), list: IO.all(new Set([io])) }).run();
assertType<IsExact<typeof record, { n: number; list: string[] }>>(true);
// @ts-expect-error: effects of different types do not mix
io.andThen(() => Trampoline.done(1));
// @ts-expect-error: nor do they in a body
IO.gen(function* () {
  yield* Task.of(1);
});

const db = Reader.asks((env: Db) => env.db);
const needsBoth = db.andThen(() => Reader.ask<Log>()).map((env) =>
  env.log.length
);
assertType<IsExact<typeof needsBoth, Reader<Db & Log, number>>>(true);
const readerBody = Reader.gen(function* () {
  return (yield* db).length + (yield* Reader.of(1)) +
    (yield* Reader.ask<Log>()).log.length;
});
assertType<IsExact<typeof readerBody, Reader<Db & Log, number>>>(true);
const readers = Reader.all([db, Reader.ask<Log>(), Reader.of(1)]);
assertType<IsExact<typeof readers, Reader<Db & Log, [string, Log, number]>>>(
  true,
);
const local = db.local((name: string) => ({ db: name }));
assertType<IsExact<typeof local, Reader<string, string>>>(true);
const same = db.local((env) => ({ db: env.db.trim() }));
assertType<IsExact<typeof same, Reader<Db, string>>>(true);
// @ts-expect-error: `log` is missing
needsBoth.run({ db: "" });

const tick = State.get<number>().andThen((n) =>
  State.put(n + 1).map(() => `${n}`)
);
assertType<IsExact<typeof tick, State<number, string>>>(true);
const pure = State.of(true);
const afterPure = pure.andThen((flag) => State.put(flag ? 1 : 0 as number));
assertType<IsExact<typeof afterPure, State<number, void>>>(true);
const beforePure = tick.andThen(() => pure).run(0);
assertType<IsExact<typeof beforePure, [value: boolean, state: number]>>(true);
const untouched = pure.run("state");
assertType<IsExact<typeof untouched, [value: boolean, state: string]>>(true);
const modified = tick.andThen(() => State.modify((n) => n * 2));
assertType<IsExact<typeof modified, State<number, void>>>(true);
State.get<"on" | "off">().andThen(() => State.put<"on" | "off">("off"));
const stateBody = State.gen(function* () {
  yield* State.put(1);
  return [yield* tick, yield* pure, yield* State.of(1)] as const;
});
assertType<
  IsExact<typeof stateBody, State<number, readonly [string, boolean, number]>>
>(true);
const states = State.all([tick, pure]);
assertType<IsExact<typeof states, State<number, [string, boolean]>>>(true);
export const swap = <S>(next: S): State<S, S> =>
  State.get<S>().andThen((old) => State.put(next).map(() => old));
// @ts-expect-error: the state is a number
tick.andThen(() => State.put("a"));
// @ts-expect-error: the state is a number
tick.run("a");
// @ts-expect-error: they disagree on the state
State.all([tick, State.put("a")]);
// @ts-expect-error: they disagree on the state
State.gen(function* () {
  yield* tick;
  yield* State.put("a");
});

const find = Task.from((_signal, env: Db) =>
  Promise.resolve(env.db ? Ok(1) : Err("missing"))
);
assertType<IsExact<typeof find, Task<number, "missing", Db>>>(true);
const save = (n: number) =>
  Task.try((_signal, env: Log) => Promise.resolve(env.log(`${n}`)), RangeError);
const saved = find.andThen(save);
assertType<IsExact<typeof saved, Task<void, "missing" | RangeError, Db & Log>>>(
  true,
);

const branch = (n: number) =>
  n > 0 ? save(n) : n < 0 ? find : Task.from(Err("zero"));
const branched = Task.of(1).andThen(branch);
assertType<
  IsExact<
    typeof branched,
    Task<void | number, "missing" | "zero" | RangeError, Log & Db>
  >
>(true);
const either = (n: number) => n > 0 ? Task.of(n) : Task.from(Err("zero"));
either(1).map((n) => n + 1).andThen((n) => Task.of(n)).run();
either(1).andThen((n) => Task.of(n + 1)).run();
either(1).run();
either(1).mapErr((error) => error.length).orElse((n) => Task.of(n)).run();
export const start = <T, E>(task: Task<T, E>): AsyncResult<T, E> => task.run();

const taskBody = Task.gen(function* () {
  const n = yield* find;
  yield* save(n);
  return yield* (n > 1 ? Ok("many") : Err("few"));
});
assertType<
  IsExact<
    typeof taskBody,
    Task<string, "missing" | RangeError | "few", Db & Log>
  >
>(true);
const tasks = Task.all({ n: find, saved: save(1), one: Task.of("1") });
assertType<
  IsExact<
    typeof tasks,
    Task<
      { n: number; saved: void; one: string },
      "missing" | RangeError,
      Db & Log
    >
  >
>(true);
const recovered = find.mapErr(() => "gone").orElse((error) =>
  Task.of(error.length > 0)
);
assertType<IsExact<typeof recovered, Task<number | boolean, never, Db>>>(true);
export const twice = <T, E, R>(task: Task<T, E, R>): Task<T, E, R> =>
  task.andThen(() => task);

const ready = find.provide({ db: "" });
const plain = ready.run();
assertType<IsExact<typeof plain, AsyncResult<number, "missing">>>(true);
const abortable = ready.run({ signal });
assertType<
  IsExact<typeof abortable, AsyncResult<number, "missing" | TaskError>>
>(true);
// @ts-expect-error: its environment has not been provided
find.run();
// @ts-expect-error: `log` is missing
saved.provide({ db: "" });
// @ts-expect-error: a step returns a Task
find.andThen((n) => n + 1);
// @ts-expect-error: only Task.try takes a plain value
Task.from(() => 1);

{ // Only a deadline adds a TimeoutError.
  const task = {} as Task<number, "a", { b: 1 }>;
  type Timed = Task<number, "a" | TimeoutError, { b: 1 }>;
  const timed = task.timeout(1);
  assertType<IsExact<typeof timed, Timed>>(true);
  const each = task.retry({ timeout: 1, when: (error) => error !== "a" });
  assertType<IsExact<typeof each, Timed>>(true);
  const maybe = task.retry({} as { timeout?: number });
  assertType<IsExact<typeof maybe, Timed>>(true);
  const again = task.retry({ delay: (error) => error.length });
  assertType<IsExact<typeof again, typeof task>>(true);
  // @ts-expect-error The signal goes to `run`.
  task.retry({ signal: AbortSignal.abort() });
}
