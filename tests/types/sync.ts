// deno-lint-ignore-file require-await
import {
  type AsyncErrOf,
  type AsyncOkOf,
  AsyncResult,
  Channel,
  type ChannelError,
  Err,
  match,
  Mutex,
  Ok,
  OnceCell,
  type Option,
  type Result,
  RwLock,
  SafeMap,
  Semaphore,
  type TaskError,
  TaskGroup,
  Vec,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

declare const flag: boolean;
declare const signal: AbortSignal;

type Gives<R, T, E> = IsExact<[AsyncOkOf<R>, AsyncErrOf<R>], [T, E]>;

{ // A lock's value type is inferred, and only a `void` one may be left out.
  using guard = await new Mutex(0).lock({ signal });
  guard.value = 5;
  // @ts-expect-error It holds numbers.
  guard.value = "5";
  const bare = new Mutex();
  assertType<IsExact<typeof bare, Mutex<void>>>(true);
  // @ts-expect-error It needs a first value.
  new Mutex<number>();
  const text = new Semaphore(1).with(async () => "text");
  assertType<IsExact<typeof text, Promise<string>>>(true);
}

{ // A read guard is read-only.
  using record = await new RwLock({ size: 1 }).read();
  // @ts-expect-error The value cannot be replaced.
  record.value = { size: 2 };
  // @ts-expect-error Nor can its fields.
  record.value.size = 2;
  // @ts-expect-error An array cannot grow.
  new RwLock([1]).withRead(({ value }) => value.push(2));
  // @ts-expect-error Nor can a Map.
  new RwLock(new Map([[1, 2]])).withRead(({ value }) => value.set(3, 4));
  // @ts-expect-error Nor can a Set.
  new RwLock(new Set([1])).withRead(({ value }) => value.add(2));
  new RwLock([1]).withWrite(({ value }) => value.push(2));

  // Other values stay what they are.
  const vec: Vec<number> = (await new RwLock(Vec.of(1)).read()).value;
  const size: number = (await new RwLock(() => vec.size).read()).value();
  const sum: number = (await new RwLock(size).read()).value + 1;
  const unknown = (await new RwLock<unknown>(sum).read()).value;
  assertType<IsExact<typeof unknown, unknown>>(true);
}

{ // Channel.
  const channel = Channel.from(["a"]);
  const sent = channel.send("b");
  assertType<Gives<typeof sent, void, ChannelError>>(true);
  const received = await channel.recv();
  assertType<IsExact<typeof received, Option<string>>>(true);
  for await (const item of channel) {
    assertType<IsExact<typeof item, string>>(true);
  }
  // @ts-expect-error It carries strings.
  channel.trySend(1);
}

{ // OnceCell and SafeMap.
  const cell = new OnceCell<number>();
  const init = async () => flag ? Ok(1) : Err("no");
  const plain = cell.getOrTryInit(init);
  assertType<Gives<typeof plain, number, "no">>(true);
  const abortable = cell.getOrTryInit(init, { signal });
  assertType<Gives<typeof abortable, number, "no" | TaskError>>(true);
  // @ts-expect-error It holds a number.
  cell.getOrInit(async () => "1");

  const map = SafeMap.from([["a", 1]]);
  const updated = map.update("a", async (old) => old.unwrapOr(0) + 1);
  assertType<IsExact<typeof updated, Promise<number>>>(true);
}

{ // A task keeps its own types, within those of its group.
  const group = new TaskGroup<number, "a" | "b">();
  const fallible = group.go(async () => flag ? Ok(1) : Err("a"));
  assertType<Gives<typeof fallible, number, "a" | TaskError>>(true);
  const results = await group.wait();
  type Expected = Result<number, "a" | "b" | TaskError>[];
  assertType<IsExact<typeof results, Expected>>(true);
  // @ts-expect-error Not one of the group's values.
  group.go(() => "text");
  // @ts-expect-error Not one of the group's errors.
  group.go(async () => Err("c"));
  // @ts-expect-error A group that names no error has none.
  new TaskGroup<number>().go(() => Err("a"));

  const untyped = new TaskGroup();
  const value = untyped.go(async (signal) => signal.aborted);
  assertType<Gives<typeof value, boolean, TaskError>>(true);
  const mixed = untyped.go(() => flag ? new Date() : Err("c"));
  assertType<Gives<typeof mixed, Date, "c" | TaskError>>(true);
}

{ // Without type arguments, only what cannot be known is `unknown`.
  const results = await new TaskGroup().wait();
  assertType<IsExact<typeof results, Result<unknown, unknown>[]>>(true);
  const received = await new Channel().recv();
  assertType<IsExact<typeof received, Option<unknown>>>(true);
  // The context supplies them where there is one.
  new Channel(1) satisfies Channel<number>;
  new TaskGroup({ limit: 1 }) satisfies TaskGroup<number, "a">;
}

{ // A task may fail with a `TaskError` that its group does not name.
  const group = new TaskGroup<number>();
  const retried = group.go((signal) =>
    AsyncResult.retry(() => Ok(1), { signal })
  );
  assertType<Gives<typeof retried, number, TaskError>>(true);
}

export function runAll<T>(
  tasks: (() => Promise<T>)[],
): Promise<Result<T, TaskError>[]> {
  const group = new TaskGroup<T, never>();
  for (const task of tasks) group.go(task);
  return group.wait();
}

export function runOne<T, E>(
  task: () => AsyncResult<T, E>,
): AsyncResult<T, E | TaskError> {
  return new TaskGroup<T, E>().go(task);
}

{ // A group that takes any value promises nothing about errors.
  const results = await new TaskGroup<unknown>().wait();
  assertType<IsExact<typeof results, Result<unknown, unknown>[]>>(true);
}

{ // A SafeMap's maker adds its error, and a signal adds a `TaskError`.
  const map = new SafeMap<string, number>();
  const make = async () => flag ? Ok(1) : Err("no");
  const plain = map.getOrTryInsertWith("a", make);
  const abortable = map.getOrTryInsertWith("a", make, { signal });
  assertType<Gives<typeof plain, number, "no">>(true);
  assertType<Gives<typeof abortable, number, "no" | TaskError>>(true);
  // @ts-expect-error It holds numbers.
  map.getOrTryInsertWith("a", () => Ok("1"));
}

{ // `select` gives a union that narrows on the channel's name.
  const [jobs, control] = [new Channel<number>(), new Channel<"stop">()];
  const next = (await Channel.select({ jobs, control }, { signal })).unwrap();
  type Next =
    | { kind: "jobs"; value: number }
    | { kind: "control"; value: "stop" };
  assertType<IsExact<typeof next, Next>>(true);
  match(next, {
    jobs: ({ value }) => value.toFixed(),
    control: ({ value }) => value,
  }) satisfies string;
  // @ts-expect-error A channel is not handled.
  match(next, { jobs: () => 1 });
  // @ts-expect-error Only channels can be selected from.
  Channel.select({ jobs, other: [1] });

  const named: Record<string, Channel<number>> = { jobs };
  const any = (await Channel.select(named)).unwrap();
  any satisfies { kind: string; value: number };
}
