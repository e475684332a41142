import type { Option } from "../../option.ts";
import type { Result } from "../../result.ts";
import { checkFunction, mismatch } from "../base/check.ts";
import { addHooks } from "../base/hooks.ts";
import { brandOf, isThenable } from "../base/recognise.ts";
import { checkResult } from "../result/combining.ts";
import type { AnyResult } from "../result/methods.ts";
import {
  type AnyHandlers,
  checkHandlers,
  handlerFor,
} from "../result/recover.ts";
import { Err, Ok } from "../result/variants.ts";

export function from(source: unknown): Future {
  return new Future(promiseOf(source, "make an AsyncResult"));
}

/**
 * Checks that `source` is a `Result` or gives one. Throws `TypeError` at once
 * where it can tell, and rejects with it otherwise.
 */
export function checked(
  source: unknown,
  action: string,
): AnyResult | Promise<AnyResult> {
  if (source instanceof Future) return Future.promiseIn(source);
  // The brand vouches for it.
  if (brandOf(source) === "Result") return source as AnyResult;
  if (!isThenable(source)) {
    throw mismatch(action, "a Result or a promise of one", source);
  }
  return Promise.resolve(source).then((result) => {
    checkResult(result, action);
    return result;
  });
}

function promiseOf(source: unknown, action: string): Promise<AnyResult> {
  return Promise.resolve(checked(source, action));
}

/**
 * Like {@linkcode checked}, for a branch that may lose and never be awaited:
 * its rejection does not count as unhandled.
 */
export function branch(source: unknown, action: string): Promise<AnyResult> {
  const promise = promiseOf(source, action);
  promise.catch(() => {});
  return promise;
}

type Callback<R = unknown> = (payload: unknown) => R;

/** The class of every `AsyncResult`, whose interface has the types and docs. */
export class Future {
  readonly #promise: Promise<AnyResult>;

  constructor(promise: Promise<AnyResult>) {
    this.#promise = promise;
  }

  static promiseIn(future: Future): Promise<AnyResult> {
    return future.#promise;
  }

  then<A = AnyResult, B = never>(
    onResult?: ((result: AnyResult) => A | PromiseLike<A>) | null,
    onThrown?: Callback<B | PromiseLike<B>> | null,
  ): Promise<A | B> {
    return this.#promise.then(onResult, onThrown);
  }

  isOk(): Promise<boolean> {
    return this.then((result) => result.isOk());
  }
  isErr(): Promise<boolean> {
    return this.then((result) => result.isErr());
  }
  isOkAnd(test: Callback): Promise<unknown> {
    return this.mapOr(false, test);
  }
  isErrAnd(test: Callback): Promise<unknown> {
    return this.mapErrOr(false, test);
  }
  contains(value: unknown): Promise<boolean> {
    return this.then((result) => result.contains(value));
  }
  containsErr(error: unknown): Promise<boolean> {
    return this.then((result) => result.containsErr(error));
  }

  unwrap(): Promise<unknown> {
    return this.then((result) => result.unwrap());
  }
  expect(message: string): Promise<unknown> {
    return this.then((result) => result.expect(message));
  }
  unwrapErr(): Promise<unknown> {
    return this.then((result) => result.unwrapErr());
  }
  expectErr(message: string): Promise<unknown> {
    return this.then((result) => result.expectErr(message));
  }
  unwrapOrThrow(): Promise<unknown> {
    return this.then((result) => result.unwrapOrThrow());
  }
  unwrapOr(fallback: unknown): Promise<unknown> {
    return this.then((result) => result.unwrapOr(fallback));
  }
  unwrapOrElse(fallback: Callback): Promise<unknown> {
    return this.mapOrElse(fallback, (value) => value);
  }
  unwrapErrOr(fallback: unknown): Promise<unknown> {
    return this.then((result) => result.unwrapErrOr(fallback));
  }
  unwrapErrOrElse(fallback: Callback): Promise<unknown> {
    return this.mapOrElse((error) => error, fallback);
  }

  map(f: Callback): Future {
    checkFunction(f, "map the value");
    return this.#chain((result) =>
      result.kind === "Ok" ? after(f(result.value), Ok) : result
    );
  }
  mapErr(f: Callback): Future {
    checkFunction(f, "map the error");
    return this.#chain((result) =>
      result.kind === "Ok" ? result : after(f(result.error), Err)
    );
  }
  mapOr(fallback: unknown, f: Callback): Promise<unknown> {
    return this.mapOrElse(() => fallback, f);
  }
  mapOrElse(fallback: Callback, f: Callback): Promise<unknown> {
    checkFunction(f, "handle the value");
    checkFunction(fallback, "handle the error");
    return this.then((result) => result.mapOrElse(fallback, f));
  }
  mapErrOr(fallback: unknown, f: Callback): Promise<unknown> {
    return this.mapOrElse(f, () => fallback);
  }
  context(message: string): Future {
    return this.#chain((result) => result.context(message));
  }

  and(next: unknown): Future {
    const promise = branch(next, "go on");
    return this.#chain((result) => result.kind === "Ok" ? promise : result);
  }
  andThen(f: Callback): Future {
    checkFunction(f, "go on");
    return this.#chain((result) =>
      result.kind === "Ok" ? checked(f(result.value), "go on") : result
    );
  }
  or(other: unknown): Future {
    const promise = branch(other, "recover");
    return this.#chain((result) => result.kind === "Ok" ? result : promise);
  }
  orElse(f: Callback): Future {
    checkFunction(f, "recover");
    return this.#chain((result) =>
      result.kind === "Ok" ? result : checked(f(result.error), "recover")
    );
  }
  recover(handlers: AnyHandlers): Future {
    checkHandlers(handlers);
    return this.#chain((result) => {
      if (result.kind === "Ok") return result;
      const handler = handlerFor(result.error, handlers);
      return handler ? checked(handler(result.error), "recover") : result;
    });
  }
  finally(f: () => unknown): Future {
    checkFunction(f, "clean up");
    return new Future(this.#promise.finally(f));
  }
  flatten(): Future {
    return this.#chain((result) =>
      result.kind === "Ok" ? checked(result.value, "flatten") : result
    );
  }
  transpose(this: PromiseLike<Result<Option<unknown>, unknown>>): unknown {
    return this.then((result) => result.transpose());
  }

  ok(): Promise<unknown> {
    return this.then((result) => result.ok());
  }
  err(): Promise<unknown> {
    return this.then((result) => result.err());
  }
  inspect(f: Callback): Future {
    checkFunction(f, "inspect the value");
    return this.#chain((result) =>
      result.kind === "Ok" ? after(f(result.value), () => result) : result
    );
  }
  inspectErr(f: Callback): Future {
    checkFunction(f, "inspect the error");
    return this.#chain((result) =>
      result.kind === "Ok" ? result : after(f(result.error), () => result)
    );
  }
  match(arms: { Ok: Callback; Err: Callback }): Promise<unknown> {
    checkFunction(arms?.Ok, "match Ok");
    checkFunction(arms.Err, "match Err");
    return this.then((result) => result.match(arms));
  }
  toTuple(): Promise<unknown> {
    return this.then((result) => result.toTuple());
  }

  // Only an error is yielded: a value goes straight back into the body.
  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    let asked = false;
    return {
      next: () =>
        this.then((result): IteratorResult<unknown> => {
          if (result.kind === "Ok") return { done: true, value: result.value };
          if (asked) return { done: true, value: undefined };
          asked = true;
          return { done: false, value: result };
        }),
    };
  }
  get [Symbol.toStringTag](): string {
    return "AsyncResult";
  }

  #chain(step: (result: AnyResult) => AnyResult | Promise<AnyResult>): Future {
    return new Future(this.#promise.then(step));
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect(_, options, inspect) {
      return `AsyncResult(${inspect(this.#promise, options)})`;
    },
  });
}

/** Gives `next` what a callback returned, waiting only if it was async. */
function after(
  returned: unknown,
  next: Callback<AnyResult>,
): AnyResult | Promise<AnyResult> {
  return isThenable(returned)
    ? Promise.resolve(returned).then(next)
    : next(returned);
}
