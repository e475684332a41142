// deno-lint-ignore-file require-await, require-yield
// A declared type reaches the `Ok`, `Err` or `Some` that has to fit it.
import {
  type AsyncErrOf,
  type AsyncOkOf,
  AsyncResult,
  Err,
  Ok,
  Option,
  Result,
  Some,
  Task,
  type TimeoutError,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

type User = { role: "admin" | "guest" };
type Invalid = { kind: "V"; fields: string[] };
type Later = AsyncResult<User, Invalid>;

declare const flag: boolean;
declare const now: Result<number, Invalid>;
declare const later: AsyncResult<number, Invalid>;
declare const user: Result<User, Invalid>;
declare const maybe: Option<number>;

export const results: Result<User, Invalid>[] = [
  now.andThen(() => Ok({ role: "admin" })),
  now.andThen(() => Err({ kind: "V", fields: ["a"] })),
  now.andThen((n) =>
    n ? Ok({ role: "admin" }) : Err({ kind: "V", fields: [] })
  ),
  now.andThen(() => now.andThen(() => Ok({ role: "admin" }))),
  now.and(Ok({ role: "admin" })),
  user.or(Ok({ role: "guest" })),
  user.orElse(() => Ok({ role: "guest" })),
  user.recover({ V: () => Ok({ role: "guest" }) }),
  Result.fromNullable(
    user.ok().toNullable(),
    () => ({ kind: "V", fields: ["a"] }),
  ),
  Result.gen(function* () {
    if (flag) yield* Err({ kind: "V", fields: ["a"] });
    return Ok({ role: "admin" });
  }),
  // @ts-expect-error There is no such role.
  now.andThen(() => Ok({ role: "root" })),
];

export const asyncResults: Later[] = [
  AsyncResult.from(Ok({ role: "admin" })),
  AsyncResult.from(Promise.resolve(Ok({ role: "admin" }))),
  AsyncResult.from(Err({ kind: "V", fields: ["a"] })),
  later.andThen(() => Ok({ role: "admin" })),
  later.andThen(async () => Ok({ role: "admin" })),
  later.andThen(() => AsyncResult.from(Ok({ role: "admin" }))),
  later.andThen(() => Err({ kind: "V", fields: ["a"] })),
  later.andThen(async () => Err({ kind: "V", fields: ["a"] })),
  later.and(Ok({ role: "admin" })),
  AsyncResult.from(user).or(Ok({ role: "guest" })),
  AsyncResult.from(user).orElse(async () => Ok({ role: "guest" })),
  AsyncResult.from(user).recover({ V: async () => Ok({ role: "guest" }) }),
  AsyncResult.from(user).mapErr(() => ({ kind: "V", fields: ["a"] })),
  AsyncResult.retry(async () => Ok({ role: "admin" })),
  AsyncResult.gen(async function* () {
    if (flag) yield* Err({ kind: "V", fields: ["a"] });
    if (flag) return Err({ kind: "V", fields: ["b"] });
    return Ok({ role: "admin" });
  }),
  // @ts-expect-error There is no such role.
  AsyncResult.from(Ok({ role: "root" })),
  // @ts-expect-error A field is a string.
  AsyncResult.from(Err({ kind: "V", fields: [1] })),
];

export const timed: AsyncResult<User, TimeoutError> = AsyncResult.timeout(
  async () => Ok({ role: "admin" }),
  1,
);

export async function returned(): Promise<Result<User, Invalid>> {
  if (flag) return await later.andThen(() => Ok({ role: "admin" }));
  return AsyncResult.from(Ok({ role: "admin" }));
}

export const find: (id: number) => Result<User, Invalid> = Result.fn(
  function* (id) {
    return id ? Ok({ role: "admin" }) : Err({ kind: "V", fields: ["id"] });
  },
);
export const load: (id: number) => Later = AsyncResult.fn(async function* (id) {
  return id ? Ok({ role: "admin" }) : Err({ kind: "V", fields: ["id"] });
});

export const options: Option<User>[] = [
  maybe.andThen(() => Some({ role: "admin" })),
  maybe.and(Some({ role: "admin" })),
  user.ok().or(Some({ role: "guest" })),
  user.ok().xor(Some({ role: "guest" })),
  user.ok().orElse(() => Some({ role: "guest" })),
  Option.gen(function* () {
    return Some({ role: "admin" });
  }),
];

export const tasks: Task<User, Invalid>[] = [
  Task.from(Ok({ role: "admin" })),
  Task.from(async (_signal) => Ok({ role: "admin" })),
  Task.from(Err({ kind: "V", fields: ["a"] })),
  Task.of(1).andThen(() => Task.of({ role: "admin" })),
  Task.from(user).orElse(() => Task.of({ role: "guest" })),
  Task.from(user).recover({ V: () => Task.of({ role: "guest" }) }),
  Task.from(user).mapErr(() => ({ kind: "V", fields: ["a"] })),
];

{ // An array in an error fits a mutable one even where nothing is declared.
  const errors = [
    Err({ kind: "V", fields: ["a"] }),
    now.mapErr(() => ({ kind: "V", fields: ["a"] })),
    maybe.okOr({ kind: "V", fields: ["a"] }),
    maybe.okOrElse(() => ({ kind: "V", fields: ["a"] })),
  ];
  errors satisfies Result<number, Invalid>[];
  const deep = Err([{ path: [["a"]] }]);
  deep satisfies Err<{ path: string[][] }[]>;
  const frozen = Err(["a"] as readonly string[]);
  assertType<IsExact<typeof frozen.error, readonly string[]>>(true);
}

{ // What is expected never becomes part of what is inferred.
  const all = Result.all([now.andThen(() => Ok()), now.andThen(Ok)]);
  assertType<IsExact<typeof all, Result<[void, number], Invalid>>>(true);
  const nested = AsyncResult.all([
    AsyncResult.from(Ok()),
    later.andThen(() => AsyncResult.from(Ok({ role: "admin" }))),
    later.andThen(() => Ok([])),
  ]);
  type Values = [void, { role: string }, never[]];
  assertType<IsExact<AsyncOkOf<typeof nested>, Values>>(true);
  assertType<IsExact<AsyncErrOf<typeof nested>, Invalid>>(true);
  const needy = Task.all([Task.of(1).andThen(() => Task.from(() => Ok()))]);
  assertType<IsExact<typeof needy, Task<[void], never, unknown>>>(true);
  const cast = now.andThen((n) => Ok<unknown>(n)) as Result<User, Invalid>;
  cast satisfies Result<User, Invalid>;
  const mapped = [now].map(AsyncResult.from);
  assertType<IsExact<AsyncOkOf<typeof mapped[0]>, number>>(true);
}

// Anything can still be an error, in generic code too.
export function fail<E>(error: E, other: unknown): Err<E>[] {
  Err(other), Err<void>(undefined), Err(null), Err(new Date());
  return [Err(error), ...[error].map(Err)];
}
