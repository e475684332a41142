import { checkFunction } from "../_internal/base/check.ts";
import type { YieldStarOnly } from "../_internal/base/early_return.ts";
import type { Group, MemberOf } from "../_internal/base/group.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { BRAND } from "../_internal/base/recognise.ts";
import { generate, read, sequence } from "./_effects/combinators.ts";
import { Effect, type ValuesOf } from "./_effects/effect.ts";
import { defer, exit, onValue, type Plan, runSync } from "./_effects/plan.ts";
import { identity } from "./functions.ts";

/**
 * A computation that reads and replaces a state of type `S`. One that does
 * neither has the state type `never`, and combines with any other.
 *
 * ```ts
 * import { State } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const label = (name: string) =>
 *   State.gen(function* () {
 *     const id = yield* State.get<number>();
 *     yield* State.put(id + 1);
 *     return `${name}${id}`;
 *   });
 *
 * assertEquals(State.all(["a", "b"].map(label)).run(1), [["a1", "b2"], 3]);
 * ```
 */
export class State<in out S, out A> extends Effect<A> {
  /** Gives `value`, and leaves the state alone. */
  static of<A, S = never>(value: A): State<S, A> {
    return new State(exit("value", value));
  }

  /** Gives the state. */
  static get<S>(): State<S, S> {
    return new State(read(identity));
  }

  /**
   * Replaces the state. Where `state` has a narrower type than the state, name
   * the whole one: `State.put<"on" | "off">("on")`.
   */
  static put<S>(state: S): State<S, void> {
    return State.modify(() => state);
  }

  /** Replaces the state with what `f` makes of it. */
  static modify<S>(f: (state: S) => S): State<S, void> {
    checkFunction(f, "modify the state");
    return new State(defer((run): Plan => {
      // Only a `State` of the same `S` can have put it there.
      run.context = f(run.context as S);
      return exit("value");
    }));
  }

  /** Runs a tuple, an iterable or a record of them in order, and keeps its shape. */
  static all<G extends Group<AnyState>>(
    steps: G & NoInfer<Group<Sharing<StateOf<MemberOf<G>>>>>,
  ): State<StateOf<MemberOf<G>>, ValuesOf<G>> {
    return new State(sequence(steps, "State"));
  }

  /**
   * Runs a body in which `yield*` runs a `State` and gives its value. The body
   * returns a plain value.
   */
  static gen<A, S = never>(
    body: () => Generator<Sharing<S>, A, YieldStarOnly>,
  ): State<S, A> {
    return new State(generate(body));
  }

  /** Transforms the value. */
  map<B>(f: (value: A) => B): State<S, B> {
    return new State(onValue("map", this.plan, f));
  }

  /** Goes on with the `State` that `f` makes of the value. */
  andThen<B>(f: (value: A) => Sharing<S, B>): State<S, B>;
  /** Goes on from a step that left the state alone, so any state will do. */
  andThen<T, B>(
    this: State<never, A>,
    f: (value: A) => Sharing<T, B>,
  ): State<T, B>;
  andThen(f: (value: A) => unknown): unknown {
    return new State(onValue("andThen", this.plan, f));
  }

  /** Starts from `state`, and gives the value and the final state. */
  run(state: S): [value: A, state: S];
  /** Runs steps that leave the state alone, so any state will do. */
  run<T>(this: State<never, A>, state: T): [value: A, state: T];
  run(state: unknown): [A, unknown] {
    return runSync(this.plan, "State", state);
  }

  /** @internal */
  declare readonly [BRAND]: "State";

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "State",
  });
}

/**
 * A step that can run on a state of type `S`.
 *
 * @internal
 */
export type Sharing<S, A = unknown> = State<S, A> | State<never, A>;

/**
 * A `State` of any type.
 *
 * @internal
 */
export type AnyState = Effect<unknown> & { readonly [BRAND]: "State" };

/**
 * The state type of a `State` type.
 *
 * @internal
 */
export type StateOf<F> = F extends State<infer S, unknown> ? S : never;
