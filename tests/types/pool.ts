import {
  type AsyncIter,
  type AsyncResult,
  Err,
  File,
  type FsError,
  HashMap,
  None,
  Ok,
  type Option,
  Pool,
  type Result,
  SharedMutex,
  type SharedMutexGuard,
  type SharedMutexHandle,
  Some,
  type TaskContext,
  type TaskError,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";
import { Buffer } from "node:buffer";
import { Worker as NodeWorker } from "node:worker_threads";

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

interface Tree {
  label?: string;
  children: readonly Tree[];
}

class Point {
  x = 0;
  length() {
    return this.x;
  }
}

class QuotaError extends Error {
  limit = 3;
}

class RetryError extends Error {
  retry() {}
}

declare const fsError: FsError;

const tasks = Pool.serve({
  double: (n: number) => n * 2,
  later: (text: string) => Promise.resolve([text]),
  read: (path: string) => new File(path).read(),
  check(n: number) {
    if (n < 0) return Err("negative");
    return n > 9 ? Err(new QuotaError()) : Ok(n);
  },
  mixed: (n: number) => n > 0 ? n : Err("zero"),
  find: (maybe: Option<Date>) => maybe.isSome() ? Some(1) : None,
  ping: () => "pong",
  optional: (n?: number) => n ?? 0,
  untyped(input, context) {
    assertType<IsExact<typeof input, unknown>>(true);
    assertType<IsExact<typeof context, TaskContext>>(true);
  },
  move: (bytes: Uint8Array, { transfer }) => transfer(bytes),
  data: (input: { json: Json; tree: Tree; sets: Map<string, Set<bigint>> }) =>
    input,
  platform: (input: [Blob, RegExp, SharedMutexHandle, MessagePort]) => input,
  errors: () => Err({ all: [fsError], first: Some(fsError) }),
  plainError: () => ({ warnings: [new Error()] }),
  record: () => ({ name: "a", message: "b", size: 1 }),
  nested: () => Ok(Some(fsError)),
});

const url = new URL("file:///tasks.ts");
const pool = new Pool<typeof tasks>(url, { size: 2 });
new Pool<typeof tasks>(() => new Worker(url, { type: "module" }));
new Pool<typeof tasks>(() => new NodeWorker(url));
// @ts-expect-error: the function must return a worker.
new Pool<typeof tasks>(() => url);

type Call<T, E = never> = AsyncResult<T, E | TaskError>;

const doubled = pool.run("double", 1);
assertType<IsExact<typeof doubled, Call<number>>>(true);
const later = pool.run("later", "a", { signal: AbortSignal.abort() });
assertType<IsExact<typeof later, Call<string[]>>>(true);
const read = pool.run("read", "a.txt");
assertType<IsExact<typeof read, Call<string, FsError>>>(true);
const checked = pool.run("check", 1);
assertType<IsExact<typeof checked, Call<number, "negative" | QuotaError>>>(
  true,
);
const mixed = pool.run("mixed", 1);
assertType<IsExact<typeof mixed, Call<number, "zero">>>(true);
const found = pool.run("find", None);
assertType<IsExact<typeof found, Call<Option<number>>>>(true);
pool.run("ping");
pool.run("ping", undefined, { transfer: [] });
pool.run("optional");

// @ts-expect-error: there is no such task.
pool.run("triple", 1);
// @ts-expect-error: the input has the wrong type.
pool.run("double", "1");
// @ts-expect-error: the input is missing.
pool.run("double");
// @ts-expect-error: the task takes no input.
pool.run("ping", 1);

const mapped = pool.map("read", new Set(["a.txt"]), { ordered: false });
assertType<
  IsExact<typeof mapped, AsyncIter<Result<string, FsError | TaskError>>>
>(true);
pool.map("double", pool.map("double", [1]).oks());
pool.map("double", new ReadableStream<number>());
// @ts-expect-error: the inputs have the wrong type.
pool.map("double", ["1"]);

// @ts-expect-error: a task is a function.
Pool.serve({ task: 1 });
// @ts-expect-error: a task takes one input.
Pool.serve({ task: (a: number, b: number) => a + b });
// @ts-expect-error: a function cannot be cloned.
Pool.serve({ task: (input: { onDone(): void }) => input.onDone() });
// @ts-expect-error: a symbol cannot be cloned.
Pool.serve({ task: () => [Symbol()] });
// @ts-expect-error: an instance would lose its methods.
Pool.serve({ task: () => Promise.resolve(Ok(new Point())) });
// @ts-expect-error: so would a collection.
Pool.serve({ task: () => new HashMap<string, number>() });
// @ts-expect-error: so would one that may be absent.
Pool.serve({ task: (_: { at?: Map<string, Point> }) => 0 });
// @ts-expect-error: so would a Buffer.
Pool.serve({ task: () => Buffer.alloc(1) });
// @ts-expect-error: so would a URL.
Pool.serve({ task: (input: URL) => input.href });
// @ts-expect-error: so would an Option inside data.
Pool.serve({ task: () => ({ first: Some(1) }) });
// @ts-expect-error: so would an error class with methods.
Pool.serve({ task: () => Err(new RetryError()) });
// @ts-expect-error: an error inside data would lose its fields.
Pool.serve({ task: () => ({ skipped: [fsError] }) });
// @ts-expect-error: send the handle, not the mutex.
Pool.serve({ task: (mutex: SharedMutex) => mutex.isLocked() });

const mutex = SharedMutex.from(new SharedMutex(4).handle);
const guard = mutex.lockSync();
assertType<IsExact<typeof guard, SharedMutexGuard>>(true);
const bounded = mutex.lockSync({ timeout: 5 });
assertType<IsExact<typeof bounded, Option<SharedMutexGuard>>>(true);
const first = mutex.with(({ value }) => value.getUint8(0));
assertType<IsExact<typeof first, Promise<number>>>(true);
// @ts-expect-error: the bytes can be changed, but not replaced.
guard.value = new DataView(new ArrayBuffer(4));
// @ts-expect-error: a handle goes to `from`.
new SharedMutex(0, mutex.handle);
