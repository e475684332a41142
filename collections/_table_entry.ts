import { checkFunction } from "../_check.ts";
import { INSPECT } from "../_inspect.ts";
import { excerpt, show } from "../_show.ts";
import type { Table } from "./_table.ts";

/**
 * Both variants of `Entry`, which has the docs. One class keeps a call chain
 * monomorphic, so that the engine need not allocate the entry at all.
 */
export class TableEntry<K, V> {
  declare readonly kind: "Occupied" | "Vacant";
  declare readonly key: K;
  // An own field, for deep equality.
  declare private value: V;
  readonly #table: Table<K, V>;
  /** When `value`, `#stored` and `#isPresent` were last true of the table. */
  #version: number;
  #stored: K;
  #isPresent: boolean;

  constructor(table: Table<K, V>, key: K) {
    const stored = table.find(key);
    const value = table.map.get(stored);
    const isPresent = table.isPresent(stored, value);
    this.kind = isPresent ? "Occupied" : "Vacant";
    this.key = key;
    this.#table = table;
    this.#version = table.version;
    this.#stored = stored;
    this.#isPresent = isPresent;
    // Only read while `#isPresent`.
    this.value = value as V;
  }

  andModify(f: (value: V) => V): this {
    checkFunction(f, "modify an entry");
    if (this.#isThere()) this.#store(f(this.value));
    return this;
  }

  orInsert(value: V): V {
    return this.#isThere() ? this.value : this.#store(value);
  }

  orInsertWith(make: () => V): V {
    checkFunction(make, "fill an entry");
    return this.#isThere() ? this.value : this.#store(make());
  }

  get(): V {
    if (this.#isThere()) return this.value;
    throw new TypeError(
      `Cannot use the entry of ${excerpt(this.key)}: the key is not in the map`,
    );
  }

  insert(value: V): V {
    if (this.kind === "Vacant") return this.#store(value);
    const old = this.get();
    this.#store(value);
    return old;
  }

  remove(): V {
    const old = this.get();
    this.#table.delete(this.#stored);
    return old;
  }

  toString(): string {
    const value = this.#isThere() ? ` => ${show(this.value)}` : "";
    return `${this.kind}(${show(this.key)}${value})`;
  }

  [INSPECT](): string {
    return this.toString();
  }

  #isThere(): boolean {
    if (this.#version !== this.#table.version) {
      const now = new TableEntry(this.#table, this.key);
      this.#version = now.#version;
      this.#stored = now.#stored;
      this.#isPresent = now.#isPresent;
      this.value = now.value;
    }
    return this.#isPresent;
  }

  #store(value: V): V {
    const table = this.#table;
    if (!this.#isPresent || this.#version !== table.version) {
      this.#stored = table.add(this.key);
    }
    table.set(this.#stored, value);
    this.#version = table.version;
    this.#isPresent = true;
    this.value = value;
    return value;
  }
}
