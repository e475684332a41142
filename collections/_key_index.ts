import { checkFunction, mismatch } from "../_internal/base/check.ts";
import { itemsInConstructor } from "./_arguments.ts";

/** How a `HashMap`, a `HashSet` or a `Cache` tells its keys apart. */
export interface KeyOptions<K> {
  /**
   * Maps a key to a primitive. Keys with the same primitive are the same key,
   * and the first that was inserted stands for them all. Without it, objects
   * and tuples are told apart by identity, as in a native `Map`.
   */
  readonly key?:
    | ((
      key: K,
    ) => string | number | bigint | boolean | symbol | null | undefined)
    | undefined;
}

// Typed as a method, so that a `HashSet<1>` is a `HashSet<number>`, as with `Set`.
export type KeyFunction<K> = {
  key(key: K): ReturnType<NonNullable<KeyOptions<unknown>["key"]>>;
}["key"];

const NO_SUCH_KEY: unique symbol = /* @__PURE__ */ Symbol();

/**
 * Finds the stored key that stands for a given one. The native `Map` or `Set`
 * beside it thus holds the user's own keys, whatever the `key` function is.
 */
export class KeyIndex<K> {
  readonly key: KeyFunction<K>;
  readonly #stored = new Map<unknown, K>();

  constructor(key: KeyFunction<K>) {
    this.key = key;
  }

  /** The stored key, or else one that no collection holds. */
  find(key: K): K {
    const primitive = primitiveOf(key, this.key);
    const stored = this.#stored.get(primitive);
    const isFound = stored !== undefined || this.#stored.has(primitive);
    // The stand-in is only ever looked up, and never handed to the user.
    return (isFound ? stored : NO_SUCH_KEY) as K;
  }

  /** The stored key. If there is none, `key` becomes it. */
  add(key: K): K {
    const primitive = primitiveOf(key, this.key);
    const stored = this.#stored.get(primitive);
    // With `has` true, even `undefined` is a `K`.
    if (stored !== undefined || this.#stored.has(primitive)) return stored as K;
    this.#stored.set(primitive, key);
    return key;
  }

  delete(key: K): void {
    this.#stored.delete(primitiveOf(key, this.key));
  }

  clear(): void {
    this.#stored.clear();
  }
}

/** What `toPrimitive` makes of `key`. Throws `TypeError` if that is an object. */
export function primitiveOf<K>(key: K, toPrimitive: KeyFunction<K>): unknown {
  const primitive = toPrimitive(key);
  if (Object(primitive) === primitive) {
    throw mismatch("use a key", "`key` to return a primitive", primitive);
  }
  return primitive;
}

/** The index that the options ask for, if they ask for one. */
export function keyIndexFor<K>(
  options: KeyOptions<K> | undefined,
  name: string,
): KeyIndex<K> | undefined {
  const key = keyFunctionIn(options, name);
  return key && new KeyIndex(key);
}

/** The `key` option of a collection of the type `name`, checked. */
export function keyFunctionIn<K>(
  options: KeyOptions<K> | undefined,
  name: string,
): KeyFunction<K> | undefined {
  if (options === undefined) return undefined;
  if (typeof options !== "object" || options === null) {
    throw mismatch(`make a ${name}`, "options such as { key }", options);
  }
  if (Symbol.iterator in options) throw itemsInConstructor(name);
  const { key } = options;
  if (key !== undefined) checkFunction(key, `make a ${name} with a key`);
  return key;
}
