import type { Option } from "../option.ts";
import type { OpticKind } from "./_optics/focus.ts";
import {
  lens,
  optional,
  prism,
  traversal,
  wholeLens,
  wholePrism,
} from "./_optics/making.ts";
import type { Variant } from "./match.ts";

export type { OpticKind };

/**
 * Points at exactly one `A` in an `S`, to read it or to update a copy.
 *
 * ```ts
 * import { Lens } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const user = { name: "Ada", address: { city: "London" } };
 * const city = Lens.of<typeof user>().prop("address").prop("city");
 *
 * assertEquals(city.set(user, "Paris").address, { city: "Paris" });
 * assertEquals(city.get(user), "London");
 * ```
 */
export interface Lens<S, A> extends Optic<"Lens", S, A> {
  /** The target. */
  get(source: S): A;
}

/**
 * Points at one case of an `S`, which can be built from its `A` alone.
 *
 * ```ts
 * import { None, Prism, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const digits = Prism.from(
 *   (text: string) => /^(0|[1-9]\d*)$/.test(text) ? Some(BigInt(text)) : None,
 *   String,
 * );
 * assertEquals(digits.modify("41", (n) => n + 1n), "42");
 * assertEquals(digits.modify("many", (n) => n + 1n), "many");
 * ```
 */
export interface Prism<S, A> extends Optic<"Prism", S, A> {
  /** The source whose target is `target`. */
  reverseGet(target: A): S;
}

/** Points at one `A` in an `S`, or at none. Setting a missing target does nothing. */
export interface Optional<S, A> extends Optic<"Optional", S, A> {}

/**
 * Points at any number of `A`s in an `S`.
 *
 * ```ts
 * import { Lens } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const cart = [{ price: 5 }, { price: 30 }];
 * const highPrices = Lens.of<typeof cart>().each().prop("price")
 *   .filter((price) => price > 10);
 *
 * assertEquals(highPrices.getAll(cart), [30]);
 * assertEquals(highPrices.set(cart, 10), [{ price: 5 }, { price: 10 }]);
 * ```
 */
export interface Traversal<S, A> extends Optic<"Traversal", S, A> {}

/** The functions on `Lens` itself. */
export interface LensFunctions {
  /** The lens on a whole `S`, from which a path starts. */
  of<S>(): Lens<S, S>;
  /** A lens from a reader and a function that returns an updated copy. */
  from<S, A>(
    get: (source: S) => A,
    set: (source: NoInfer<S>, value: A) => NoInfer<S>,
  ): Lens<S, A>;
}

/** The functions on `Prism` itself. */
export interface PrismFunctions {
  /** The prism on a whole `S`. With `variant`, it stays a prism. */
  of<S>(): Prism<S, S>;
  /** A prism from a function that recognises the case and one that builds it. */
  from<S, A>(
    getOption: (source: S) => Option<A>,
    reverseGet: (target: A) => NoInfer<S>,
  ): Prism<S, A>;
}

/** The functions on `Optional` itself. */
export interface OptionalFunctions {
  /** An optional from a reader and an updater, which is called only on a target. */
  from<S, A>(
    getOption: (source: S) => Option<A>,
    set: (source: NoInfer<S>, value: A) => NoInfer<S>,
  ): Optional<S, A>;
}

/** The functions on `Traversal` itself. */
export interface TraversalFunctions {
  /** A traversal from a function that lists the targets and one that maps them. */
  from<S, A>(
    getAll: (source: S) => Iterable<A>,
    modify: (source: NoInfer<S>, f: (target: A) => A) => NoInfer<S>,
  ): Traversal<S, A>;
}

type Members = keyof Lens<unknown, unknown> | keyof Prism<unknown, unknown>;
type Makers = Record<string, (...args: never[]) => Record<Members, unknown>>;

// Each cast below adds the types that one class for all optics does not track.

/** Makes lenses; see {@linkcode LensFunctions}. */
export const Lens: LensFunctions = {
  of: wholeLens,
  from: lens,
} satisfies Makers as unknown as LensFunctions;

/** Makes prisms; see {@linkcode PrismFunctions}. */
export const Prism: PrismFunctions = {
  of: wholePrism,
  from: prism,
} satisfies Makers as unknown as PrismFunctions;

/** Makes optionals; see {@linkcode OptionalFunctions}. */
export const Optional: OptionalFunctions = {
  from: optional,
} satisfies Makers as unknown as OptionalFunctions;

/** Makes traversals; see {@linkcode TraversalFunctions}. */
export const Traversal: TraversalFunctions = {
  from: traversal,
} satisfies Makers as unknown as TraversalFunctions;

/**
 * The optic of kind `Outer` followed by one of kind `Inner`. Two lenses make a
 * lens and two prisms a prism; anything with a traversal is a traversal; the
 * rest are optionals.
 *
 * @internal
 */
export type Composed<Outer, Inner, S, A> = "Traversal" extends Outer | Inner
  ? Traversal<S, A>
  : [Outer | Inner] extends ["Lens"] ? Lens<S, A>
  : [Outer | Inner] extends ["Prism"] ? Prism<S, A>
  : Optional<S, A>;

/**
 * What every optic can do. It points at targets of type `A` in a source of type
 * `S`. An update copies only the path to what changed, keeps each prototype, and
 * returns the source itself if nothing changed (by `Object.is`).
 */
export interface Optic<Kind extends OpticKind, in out S, in out A> {
  /** Which of the four this is. */
  readonly kind: Kind;
  /** The first target, if there is one. */
  getOption(source: S): Option<A>;
  /** Every target, in order. */
  getAll(source: S): A[];
  /** `source` with `value` in place of each target that it has. */
  set(source: S, value: A): S;
  /** `source` with each target that it has transformed by `f`. */
  modify(source: S, f: (target: A) => A): S;
  /** Goes on into each target with `inner`. */
  compose<Inner extends OpticKind, B>(
    inner: Optic<Inner, A, B>,
  ): Composed<Kind, Inner, S, B>;
  /**
   * Goes on to a property. An update throws `TypeError` if the property is a
   * getter of a class, as on a `URL`: a copy would lack the state behind it.
   */
  prop<K extends keyof A>(name: K): Composed<Kind, "Lens", S, A[K]>;
  /** Goes on to an item of an array, if it is there. Negative counts from the end. */
  index(
    index: [A] extends [readonly unknown[]] ? number : never,
  ): Composed<Kind, "Optional", S, MemberIn<A>>;
  /** Goes on to an entry of a `Map` or a record, if it is there. */
  key(key: KeyIn<A>): Composed<Kind, "Optional", S, MemberIn<A>>;
  /** Goes on to every item of an array, or every value of a `Map` or a record. */
  each(this: IfContainer<A>): Traversal<S, MemberIn<A>>;
  /** Keeps the targets that pass `guard`, and narrows their type. */
  filter<B extends A>(
    guard: (target: A) => target is B,
  ): Composed<Kind, "Optional", S, B>;
  /** Keeps the targets that pass `test`. */
  filter(test: (target: A) => boolean): Composed<Kind, "Optional", S, A>;
  /** Keeps the targets of this `kind`, and narrows their type. */
  variant<K extends KindIn<A>>(
    kind: K,
  ): Composed<Kind, "Prism", S, Variant<A, K>>;
}

/**
 * The type of the members of an array, a `Map` or a record.
 *
 * @internal
 */
export type MemberIn<A> = [A] extends [readonly (infer T)[]] ? T
  : [A] extends [ReadonlyMap<unknown, infer V>] ? V
  : [A] extends [Iterable<unknown>] ? never
  : [A] extends [object] ? Required<A>[keyof A]
  : never;

/**
 * `unknown` for an array, a `Map` or a record, and otherwise `never`. It does
 * not look at the members, whose type may be a type parameter.
 *
 * @internal
 */
export type IfContainer<A> = [A] extends
  [readonly unknown[] | ReadonlyMap<unknown, unknown>] ? unknown
  : [A] extends [Iterable<unknown>] ? never
  : [A] extends [object] ? unknown
  : never;

/**
 * The type of the keys of a `Map` or a record.
 *
 * @internal
 */
export type KeyIn<A> = [A] extends [ReadonlyMap<infer K, unknown>] ? K
  : [A] extends [Iterable<unknown>] ? never
  : [A] extends [object] ? keyof A
  : never;

/**
 * The kinds that an `A` may have.
 *
 * @internal
 */
export type KindIn<A> = A extends { readonly kind: infer K extends string } ? K
  : never;
