// deno-lint-ignore-file require-await
import {
  type AsyncErrOf,
  type AsyncOkOf,
  AsyncResult,
  Err,
  type ErrOf,
  errorClass,
  type FsError,
  type FsErrorKind,
  match,
  Ok,
  type OkOf,
  type Result,
  Some,
  Task,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

export class Gone extends errorClass("Gone")<{ id: string }> {}
export class Busy extends errorClass("Busy") {}

declare const flag: boolean;
declare const found: Result<number, Gone | Busy | "plain">;
declare const read: Result<string, FsError>;
declare const task: Task<number, Gone | Busy, { a: 1 }>;

{ // The kinds that are named leave, and what the handlers give joins.
  const one = found.recover({ Gone: (error) => Ok(error.id) });
  type One = Result<number | string, Busy | "plain">;
  assertType<IsExact<typeof one, One>>(true);
  const both = found.recover({ Gone: () => Ok(), Busy: () => Err("later") });
  type Both = Result<number | void, "later" | "plain">;
  assertType<IsExact<typeof both, Both>>(true);
  const again = found.recover({ Gone: (error) => flag ? Ok(0) : Err(error) });
  assertType<IsExact<typeof again, typeof found>>(true);
}

{ // A class with several kinds is narrowed, in the handler and after it.
  const rest = read.recover({ NotFound: (error) => Ok(error.kind) });
  assertType<IsExact<OkOf<typeof rest>, string>>(true);
  type Kinds = ErrOf<typeof rest>["kind"];
  assertType<IsExact<Kinds, Exclude<FsErrorKind, "NotFound">>>(true);
  rest satisfies Result<string, FsError>;
  rest.recover({ Locked: (error) => Ok(error.path) });
  // @ts-expect-error It has been handled.
  rest.recover({ NotFound: () => Ok("") });
}

{ // A handler that may be absent, or a kind that may be any, removes nothing.
  const perhaps = found.recover({ Gone: flag ? () => Ok(0) : undefined });
  assertType<IsExact<typeof perhaps, typeof found>>(true);
  const loose = Err({ kind: String(1) }).recover({ Any: () => Ok(0) });
  assertType<IsExact<ErrOf<typeof loose>["kind"], string>>(true);
}

// @ts-expect-error That kind cannot occur.
found.recover({ Lost: () => Ok(0) });
// @ts-expect-error Nor beside one that can.
found.recover({ Gone: () => Ok(0), Lost: () => Ok(0) });
// @ts-expect-error A string has no kind.
Err("plain").recover({ plain: () => Ok(0) });
// @ts-expect-error A handler gives a Result.
found.recover({ Gone: () => Some(0) });
// @ts-expect-error And gives it now.
found.recover({ Gone: async () => Ok(0) });

{ // On an AsyncResult, a handler may be async.
  const later = AsyncResult.from(found).recover({
    Gone: async (error) => Ok(error.id),
    Busy: () => AsyncResult.from(Err("later")),
  }).finally(() => {});
  assertType<IsExact<AsyncOkOf<typeof later>, number | string>>(true);
  assertType<IsExact<AsyncErrOf<typeof later>, "later" | "plain">>(true);
  // @ts-expect-error That kind cannot occur.
  AsyncResult.from(found).recover({ Gone: () => Ok(0), Lost: () => Ok(0) });
}

{ // On a Task, it gives a Task, whose needs add up.
  const next = task.recover({
    Gone: (error) => Task.ask<{ b: 2 }>().map(() => error.id),
  });
  type Next = Task<number | string, Busy, { a: 1 } & { b: 2 }>;
  assertType<IsExact<typeof next, Next>>(true);
  next.mapErr((error) => match(error, { Busy: () => 503 }));
  // @ts-expect-error That kind cannot occur.
  task.recover({ Gone: () => Task.of(0), Lost: () => Task.of(0) });
  // @ts-expect-error A handler gives a Task.
  task.recover({ Gone: () => Ok(0) });
}

// The value may be generic.
export function orNull<T>(
  result: Result<T, Gone | Busy>,
): Result<T | null, Busy> {
  return result.recover({ Gone: () => Ok(null) });
}
