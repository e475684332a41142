import type { Option } from "../option.ts";
import {
  lens,
  optional,
  prism,
  traversal,
  wholeLens,
  wholePrism,
} from "./_optics/making.ts";
import type { Optic } from "./_optics/types.ts";

export type { Optic, OpticKind } from "./_optics/types.ts";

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

// Each cast below adds the types that one class for all optics does not track.

/** Makes lenses; see {@linkcode LensFunctions}. */
export const Lens: LensFunctions = {
  of: wholeLens,
  from: lens,
} as LensFunctions;

/** Makes prisms; see {@linkcode PrismFunctions}. */
export const Prism: PrismFunctions = {
  of: wholePrism,
  from: prism,
} as PrismFunctions;

/** Makes optionals; see {@linkcode OptionalFunctions}. */
export const Optional: OptionalFunctions = {
  from: optional,
} as OptionalFunctions;

/** Makes traversals; see {@linkcode TraversalFunctions}. */
export const Traversal: TraversalFunctions = {
  from: traversal,
} as TraversalFunctions;
