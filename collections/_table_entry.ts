import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { excerpt, show } from "../_internal/base/show.ts";

/** The storage of a map, as its entries use it. */
export interface EntryStore<K, V> {
  /** Positive, and higher after every write, so an entry knows when to look again. */
  readonly version: number;
  /** The key to look `key` up under. `get` and `isPresent` follow at once. */
  find(key: K): K;
  get(stored: K): V | undefined;
  /** Whether `value`, which `get` gave, is really there. */
  isPresent(stored: K, value: V | undefined): boolean;
  /** The key to store `key` under. A `set` must follow. */
  add(key: K): K;
  set(stored: K, value: V): void;
  delete(stored: K): void;
}

/**
 * Both variants of `Entry`, which has the docs. A counting loop makes one for
 * each word, so it is a single class with few fields.
 */
export class TableEntry<K, V> {
  declare readonly kind: "Occupied" | "Vacant";
  /** While the key is there, the very one that the table holds. */
  declare key: K;
  // An own field, for deep equality.
  declare private value: V;
  readonly #table: EntryStore<K, V>;
  /** The table's version at the last look; negated if the key was missing. */
  #seen: number;

  constructor(table: EntryStore<K, V>, key: K) {
    const stored = table.find(key);
    const value = table.get(stored);
    const isPresent = table.isPresent(stored, value);
    this.kind = isPresent ? "Occupied" : "Vacant";
    this.key = isPresent ? stored : key;
    // Only read while the key is there.
    this.value = value as V;
    this.#table = table;
    this.#seen = isPresent ? table.version : -table.version;
  }

  andModify(f: (value: V) => V): this {
    checkFunction(f, "modify an entry");
    if (this.isThere()) this.store(f(this.value));
    return this;
  }

  orInsert(value: V): V {
    return this.isThere() ? this.value : this.store(value);
  }

  orInsertWith(make: () => V): V {
    checkFunction(make, "fill an entry");
    return this.isThere() ? this.value : this.store(make());
  }

  get(): V {
    if (this.isThere()) return this.value;
    throw new TypeError(
      `Cannot use the entry of ${excerpt(this.key)}: the key is not in the map`,
    );
  }

  insert(value: V): V {
    if (this.kind === "Vacant") return this.store(value);
    const old = this.get();
    this.store(value);
    return old;
  }

  remove(): V {
    const old = this.get();
    this.#table.delete(this.key);
    return old;
  }

  toString(): string {
    const value = this.isThere() ? ` => ${show(this.value)}` : "";
    return `${this.kind}(${show(this.key)}${value})`;
  }

  private isThere(): boolean {
    const { version } = this.#table;
    return this.#seen === version ||
      (this.#seen !== -version && this.lookAgain());
  }

  private lookAgain(): boolean {
    const now = new TableEntry(this.#table, this.key);
    this.key = now.key;
    this.value = now.value;
    this.#seen = now.#seen;
    return now.#seen > 0;
  }

  private store(value: V): V {
    const table = this.#table;
    if (this.#seen !== table.version) this.key = table.add(this.key);
    table.set(this.key, value);
    this.#seen = table.version;
    this.value = value;
    return value;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return this.toString();
    },
  });
}
