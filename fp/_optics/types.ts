import type { Option } from "../../option.ts";
import type { Variant } from "../match.ts";
import type { Lens, Optional, Prism, Traversal } from "../optics.ts";

/** The four kinds of optic. */
export type OpticKind = "Lens" | "Prism" | "Optional" | "Traversal";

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
