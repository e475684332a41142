import type { KeyIndex } from "./_key_index.ts";
import type { EntryStore } from "./_table_entry.ts";

/** The storage that a `HashMap` shares with its entries. */
export class Table<K, V> implements EntryStore<K, V> {
  readonly map = new Map<K, V>();
  readonly index: KeyIndex<K> | undefined;
  version = 1;
  // Until then, `get` alone tells a miss, which saves a second lookup.
  #hasHeldUndefined = false;

  constructor(index: KeyIndex<K> | undefined) {
    this.index = index;
  }

  find(key: K): K {
    return this.index === undefined ? key : this.index.find(key);
  }

  add(key: K): K {
    return this.index === undefined ? key : this.index.add(key);
  }

  get(stored: K): V | undefined {
    return this.map.get(stored);
  }

  isPresent(stored: K, value: V | undefined): value is V {
    return value !== undefined ||
      (this.#hasHeldUndefined && this.map.has(stored));
  }

  set(stored: K, value: V): void {
    if (value === undefined) this.#hasHeldUndefined = true;
    this.map.set(stored, value);
    this.version++;
  }

  delete(stored: K): void {
    this.index?.delete(stored);
    this.map.delete(stored);
    this.version++;
  }

  clear(): void {
    this.index?.clear();
    this.map.clear();
    this.version++;
  }
}
