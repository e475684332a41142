// deno-lint-ignore-file require-await, require-yield
import {
  type AsyncErrOf,
  type AsyncOkOf,
  AsyncResult,
  Err,
  Ok,
  type Option,
  Result,
  type RetryOptions,
  type SchemaError,
  sleep,
  Some,
  type TaskError,
  TimeoutError,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";
import * as v from "valibot";
import { z } from "zod";

declare const flag: boolean;
declare const signal: AbortSignal;
declare const count: AsyncResult<number, "a">;
declare const name: AsyncResult<string, "b">;

const parse = (text: string) => flag ? Ok(text.length) : Err("c");
const load = async (id: number) =>
  flag ? Ok(`${id}`) : id ? Err("d") : Err({ code: id });
type LoadError = "d" | { readonly code: number };

/** Compares the two parameters, which `IsExact` cannot reach through methods. */
type Gives<R, T, E> = IsExact<[AsyncOkOf<R>, AsyncErrOf<R>], [T, E]>;

{ // `await` gives a Result, which narrows.
  const result = await count;
  assertType<IsExact<typeof result, Result<number, "a">>>(true);
  const promised: () => Promise<Result<number, "a">> = async () => count;
  const wider: AsyncResult<number | string, string> = count;
  // @ts-expect-error The error type may not shrink.
  const narrower: AsyncResult<number, never> = count;
  void [promised, wider, narrower];
}

{ // Error types add up through sync and async steps.
  const chain = AsyncResult.from(load(1)).andThen(parse).andThen(load)
    .andThen(() => count).map(async (n) => n > 0);
  assertType<Gives<typeof chain, boolean, LoadError | "a" | "c">>(true);
  const recovered = count.orElse(async () => flag ? Ok("x") : Err("e"));
  assertType<Gives<typeof recovered, number | string, "e">>(true);
  const renamed = count.mapErr((cause) => ({ kind: "Bad", cause }));
  type Bad = { readonly kind: "Bad"; readonly cause: "a" };
  assertType<Gives<typeof renamed, number, Bad>>(true);
  const renamedLater = count.mapErr(async () => "late");
  assertType<Gives<typeof renamedLater, number, "late">>(true);
  const flat = count.map(() => name).flatten();
  assertType<Gives<typeof flat, string, "a" | "b">>(true);
  // @ts-expect-error A step must give a Result.
  count.andThen(async (n) => n + 1);
  // @ts-expect-error So must a promise.
  AsyncResult.from(Promise.resolve(1));
}

{ // An inferred union can be chained.
  const either = (flag ? count : name).map((value) => [value]);
  assertType<Gives<typeof either, (number | string)[], "a" | "b">>(true);
}

{ // Endings give promises.
  const values = [
    await count.unwrapOr(0),
    await count.unwrapOrElse(async () => null),
    await count.match({ Ok: async (n) => n > 0, Err: (error) => error }),
    await count.ok(),
    await count.map(Some).transpose(),
  ] as const;
  type Expected = readonly [
    number,
    number | null,
    boolean | "a",
    Option<number>,
    Option<Result<number, "a">>,
  ];
  assertType<IsExact<typeof values, Expected>>(true);
}

{ // `yield*` takes either type, and `this` is kept.
  const run = AsyncResult.fn(async function* (this: Date, id: number) {
    const n = yield* count;
    const text = yield* await load(id + n);
    assertType<IsExact<[typeof n, typeof text], [number, string]>>(true);
    if (flag) return Err("e");
    return flag ? name : Ok(yield* parse(text));
  });
  type Errors = LoadError | "a" | "b" | "c" | "e";
  assertType<Gives<ReturnType<typeof run>, string | number, Errors>>(true);
  assertType<IsExact<ThisParameterType<typeof run>, Date>>(true);
  // @ts-expect-error The body must return a Result.
  AsyncResult.gen(async function* () {
    return 1;
  });
  // @ts-expect-error An Option is not a Result.
  AsyncResult.gen(async function* () {
    return Ok(yield* Some(1));
  });
  // @ts-expect-error It is iterable for `yield*` alone.
  for await (const _ of count);
}

{ // Catching.
  const any = AsyncResult.try(async () => 1);
  assertType<Gives<typeof any, number, Error>>(true);
  const some = AsyncResult.wrap(async (n: number) => `${n}`, DOMException)(1);
  assertType<Gives<typeof some, string, DOMException>>(true);
}

{ // Groups keep their shape.
  const tuple = AsyncResult.all([count, name, parse("")]);
  type Abc = "a" | "b" | "c";
  assertType<Gives<typeof tuple, [number, string, number], Abc>>(true);
  const array = AsyncResult.all([1, 2].map(load));
  assertType<Gives<typeof array, string[], LoadError>>(true);
  const record = AsyncResult.validate({ count, name });
  type Fields = { count: number; name: string };
  assertType<Gives<typeof record, Fields, ("a" | "b")[]>>(true);
  const any = AsyncResult.any([count, name]);
  assertType<Gives<typeof any, number | string, ("a" | "b")[]>>(true);
  const race = AsyncResult.race(new Set([count]));
  assertType<Gives<typeof race, number, "a">>(true);
}

{ // Only a retry that can be aborted has that error.
  const plain = AsyncResult.retry((attempt) => load(attempt), {
    when: (error) => error === "d" || error.code > 0,
  });
  assertType<Gives<typeof plain, string, LoadError>>(true);
  const abortable = AsyncResult.retry(() => count, {
    when: (error) => error.length > 0,
    signal,
  });
  assertType<Gives<typeof abortable, number, "a" | TaskError>>(true);
}

// It all holds in generic code too.
export function pair<T, E>(result: AsyncResult<T, E>): AsyncResult<T[], E> {
  return result.andThen((value) => Ok([value, value]));
}

export function defer<T, E>(result: Promise<Result<T, E>>): AsyncResult<T, E> {
  return AsyncResult.from(result).inspect(() => {});
}

export function twice<T, E>(result: AsyncResult<T, E>): AsyncResult<T[], E> {
  return AsyncResult.gen(async function* () {
    return Ok([yield* result, yield* result]);
  });
}

{ // A timeout adds its error, and takes a plain value too.
  const timed = AsyncResult.timeout(() => count, 1);
  assertType<Gives<typeof timed, number, "a" | TimeoutError>>(true);
  const plain = AsyncResult.timeout((signal) => sleep(1, { signal }), 1, {
    signal,
  });
  assertType<Gives<typeof plain, void, TimeoutError | TaskError>>(true);
}

{ // Only a retry with a timeout has that error, and a signal for its task.
  const timed = AsyncResult.retry((_, signal) => load(+signal.aborted), {
    timeout: 1,
    when: (error) => error instanceof TimeoutError,
    delay: (error, attempt) => error === "d" ? attempt : 0,
  });
  assertType<Gives<typeof timed, string, LoadError | TimeoutError>>(true);
  const both = AsyncResult.retry(() => count, { timeout: 1, signal });
  assertType<Gives<typeof both, number, "a" | TimeoutError | TaskError>>(true);
  const stored: RetryOptions = { jitter: 1 };
  // A program that reads `delay` back still gets a number.
  const _wait: number = stored.delay ?? 100;
  const following: RetryOptions<string, (error: string) => number> = {
    delay: (error) => error.length,
  };
  void AsyncResult.retry(() => Err("busy"), following);
  const untimed = AsyncResult.retry((_, _own?: string) => count, stored);
  assertType<Gives<typeof untimed, number, "a" | TaskError>>(true);
  AsyncResult.retry(() => count, {
    onRetry: (error) => assertType<IsExact<typeof error, "a">>(true),
  });
  // @ts-expect-error Without a timeout, it gets none.
  AsyncResult.retry((_: number, _signal: AbortSignal) => count);
  const configured: RetryOptions & { timeout?: number } = {};
  const maybe = AsyncResult.retry((_, _signal) => count, configured);
  assertType<Gives<typeof maybe, number, "a" | TimeoutError | TaskError>>(true);
  // @ts-expect-error Where the timeout may be absent, so may the signal.
  AsyncResult.retry((_: number, _signal: AbortSignal) => count, configured);
}

{ // A schema says what the value is.
  const now = Result.parse(z.object({ id: z.string().transform(Number) }), {});
  assertType<Gives<typeof now, { id: number }, SchemaError>>(true);
  const later = AsyncResult.parse(v.pipeAsync(v.array(v.string())), []);
  assertType<Gives<typeof later, string[], SchemaError>>(true);
  // @ts-expect-error The schema comes first.
  Result.parse({}, z.string());
}

export function inTime<T, E>(
  work: () => AsyncResult<T, E>,
): AsyncResult<T, E | TimeoutError> {
  return AsyncResult.timeout(work, 1);
}
