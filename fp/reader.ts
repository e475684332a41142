import { checkFunction } from "../_internal/base/check.ts";
import type { YieldStarOnly } from "../_internal/base/early_return.ts";
import type { Group, MemberOf } from "../_internal/base/group.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { BRAND } from "../_internal/base/recognise.ts";
import { generate, read, sequence, within } from "./_effects/combinators.ts";
import { Effect, type ValueOf, type ValuesOf } from "./_effects/effect.ts";
import { exit, onValue, runSync } from "./_effects/plan.ts";
import { identity } from "./functions.ts";

/**
 * A computation that needs an environment of type `R`, which `run` supplies.
 * When readers are combined, their needs add up.
 *
 * ```ts
 * import { Reader } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const host = Reader.asks((env: { host: string }) => env.host);
 * const port = Reader.asks((env: { port: number }) => env.port);
 * const address = Reader.gen(function* () {
 *   return `${yield* host}:${yield* port}`;
 * });
 *
 * assertEquals(address.run({ host: "localhost", port: 80 }), "localhost:80");
 * ```
 */
export class Reader<in R, out A> extends Effect<A> {
  /** Gives `value`, and needs nothing. */
  static of<A>(value: A): Reader<unknown, A> {
    return new Reader(exit("value", value));
  }

  /** Gives the environment. */
  static ask<R>(): Reader<R, R> {
    return new Reader(read(identity));
  }

  /** Gives what `f` makes of the environment. */
  static asks<R, A>(f: (env: R) => A): Reader<R, A> {
    checkFunction(f, "read the environment");
    return new Reader(read(f));
  }

  /** Runs a tuple, an iterable or a record of them in order, and keeps its shape. */
  static all<G extends Group<Reader<never, unknown>, G>>(
    readers: G,
  ): Reader<ReaderEnv<MemberOf<G>>, ValuesOf<G>> {
    return new Reader(sequence(readers, "Reader"));
  }

  /**
   * Runs a body in which `yield*` runs a `Reader` and gives its value. The body
   * returns a plain value.
   */
  static gen<Y extends Reader<never, unknown>, A>(
    body: () => Generator<Y, A, YieldStarOnly>,
  ): Reader<ReaderEnv<Y>, A> {
    return new Reader(generate(body));
  }

  /** Transforms the value. */
  map<B>(f: (value: A) => B): Reader<R, B> {
    return new Reader(onValue("map", this.plan, f));
  }

  /** Goes on with the `Reader` that `f` makes of the value. */
  andThen<N extends Reader<never, unknown>>(
    f: (value: A) => N,
  ): Reader<R & ReaderEnv<N>, ValueOf<N>> {
    return new Reader(onValue("andThen", this.plan, f));
  }

  /** Runs this reader, and no later one, in the environment that `f` makes. */
  local<Outer = R>(f: (env: Outer) => R): Reader<Outer, A> {
    checkFunction(f, "change the environment");
    return new Reader(within(this.plan, f));
  }

  /** Computes the value in `env`. */
  run(env: R): A {
    return runSync<A, R>(this.plan, "Reader", env)[0];
  }

  /** @internal */
  declare readonly [BRAND]: "Reader";

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Reader",
  });
}

/**
 * The environment that serves every reader in the union `F`.
 *
 * @internal
 */
export type ReaderEnv<F> =
  (F extends Reader<infer R, unknown> ? (env: R) => void : never) extends
    (env: infer All) => void ? All
    : never;
