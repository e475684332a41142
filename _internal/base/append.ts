/**
 * What it takes to combine values: the shape of a monoid.
 *
 * @internal
 */
export interface Combiner<T> {
  empty(): T;
  concat(a: T, b: T): T;
}

/** Adds `item` to a `total` that only the caller has, and may change `total`. */
export type Append<T> = (total: T, item: T) => T;

// By identity, so that a copy with another `empty` or `concat` is left out.
const appenders = /* @__PURE__ */ new WeakMap<object, unknown>();

/**
 * Gives `monoid` a way to grow a total in place. Without one, folding arrays or
 * maps copies the total for each item, which takes quadratic time.
 */
export function withAppend<T>(
  monoid: Combiner<T>,
  append: Append<T>,
): Combiner<T> {
  appenders.set(monoid, append);
  return monoid;
}

/** Whether `semigroup` is a monoid that {@linkcode withAppend} was given. */
export function canAppend<T>(
  semigroup: Pick<Combiner<T>, "concat">,
): semigroup is Combiner<T> {
  return appenders.has(semigroup);
}

/** The fastest way to add to a total that began as a fresh `monoid.empty()`. */
export function appendOf<T>(monoid: Combiner<T>): Append<T> {
  // `withAppend` stored it for this monoid, and so for this `T`.
  const append = appenders.get(monoid) as Append<T> | undefined;
  return append ?? ((total, item) => monoid.concat(total, item));
}

/** The same as a method, which V8 can inline where the monoid has no appender. */
export function appenderOf<T>(
  monoid: Combiner<T>,
): Pick<Combiner<T>, "concat"> {
  return appenders.has(monoid) ? { concat: appendOf(monoid) } : monoid;
}
