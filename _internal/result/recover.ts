// What `recover` is made of, on `Result`, `AsyncResult` and `Task`.
import { checkFunction, mismatch } from "../base/check.ts";
import type { Variant } from "../base/variant.ts";

/**
 * The kinds that an error of type `E` can have.
 *
 * @internal
 */
export type KindOf<E> = E extends { readonly kind: infer K extends string } ? K
  : never;

/**
 * For any of the kinds of `E`, a function from such an error to an `N`.
 *
 * @internal
 */
export type Handlers<E, N> = {
  [K in KindOf<E>]?: ((error: Variant<E, K>) => N) | undefined;
};

/**
 * Refuses a handler in `H` for a kind that an `E` cannot have.
 *
 * @internal
 */
export type OnlyKindsOf<E, H> = {
  [K in Exclude<keyof H, KindOf<E>>]: "no error here has this kind";
};

/**
 * What any of the handlers in `H` returns.
 *
 * @internal
 */
export type Recovery<H> = H[keyof H] extends infer F
  ? F extends (error: never) => infer N ? N : never
  : never;

/**
 * The errors of type `E` that `H` may have no handler for.
 *
 * @internal
 */
export type Unhandled<E, H> = E extends { readonly kind: infer K }
  ? Variant<E, Exclude<K, HandledKind<H>>>
  : E;

/**
 * The kinds that `H` is sure to have a handler for.
 *
 * @internal
 */
export type HandledKind<H> = {
  [K in keyof H]-?: string extends K ? never
    : undefined extends H[K] ? never
    : K;
}[keyof H];

/** Handlers, as the code that runs them sees them. */
export type AnyHandlers<N = unknown> = Record<
  string,
  ((error: unknown) => N) | undefined
>;

/** Throws `TypeError` unless `handlers` is an object of functions. */
export function checkHandlers(handlers: unknown): void {
  if (typeof handlers !== "object" || handlers === null) {
    throw mismatch("recover", "an object with a function for a kind", handlers);
  }
  for (const [kind, handler] of Object.entries(handlers)) {
    if (handler !== undefined) checkFunction(handler, `recover from ${kind}`);
  }
}

/** The handler for the `kind` of `error`, if there is one. */
export function handlerFor<N>(
  error: unknown,
  handlers: AnyHandlers<N>,
): ((error: unknown) => N) | undefined {
  const { kind } = Object(error);
  // An inherited "constructor" or "toString" is no handler.
  return typeof kind === "string" && Object.hasOwn(handlers, kind)
    ? handlers[kind]
    : undefined;
}
