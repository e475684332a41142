import { makeNewest, unlink } from "./_recency.ts";

/** What an {@linkcode Lru} holds for a key. */
export class Item<K, V> {
  id: unknown;
  key: K;
  value: V;
  expiry: Expiry | undefined = undefined;
  older: Item<K, V> = this;
  newer: Item<K, V> = this;

  constructor(id: unknown, key: K, value: V) {
    this.id = id;
    this.key = key;
    this.value = value;
  }
}

/** When the item with this id expires. */
class Expiry {
  id: unknown = undefined;
  time = Infinity;
  older: Expiry = this;
  newer: Expiry = this;
}

/**
 * The storage of a `Cache`. Items form one ring in the order of their use, and
 * their expiries another in the order of writing. All live equally long, so
 * those that have expired are always at the old end of the second.
 */
export class Lru<K, V> {
  readonly maxSize: number;
  readonly ttl: number;
  readonly #items = new Map<unknown, Item<K, V>>();
  // Nothing reads the key or the value of the ring's end.
  readonly #uses = new Item(undefined, undefined as K, undefined as V);
  readonly #expiries = new Expiry();
  /** The clock at the last look, which every method begins with. */
  #now = 0;

  constructor(maxSize: number, ttl: number) {
    this.maxSize = maxSize;
    this.ttl = ttl;
  }

  get size(): number {
    this.#expire();
    return this.#items.size;
  }

  peek(id: unknown): Item<K, V> | undefined {
    this.#expire();
    return this.#items.get(id);
  }

  /** Like `peek`, and the item counts as used. */
  use(id: unknown): Item<K, V> | undefined {
    const item = this.peek(id);
    if (item !== undefined) makeNewest(this.#uses, item);
    return item;
  }

  /** Adds an item for an id that `peek` or `use` has just missed. */
  add(id: unknown, key: K, value: V): void {
    let item: Item<K, V>;
    if (this.#items.size < this.maxSize) item = new Item(id, key, value);
    else {
      // Reusing the evicted item spares the garbage collector.
      item = this.#uses.newer;
      this.#items.delete(item.id);
      item.id = id;
      item.key = key;
    }
    this.#items.set(id, item);
    makeNewest(this.#uses, item);
    this.write(item, value);
  }

  /** Gives an item that was just found a value, and a whole life. */
  write(item: Item<K, V>, value: V): void {
    item.value = value;
    if (this.ttl !== Infinity) this.#expireAt(item, this.#now + this.ttl);
  }

  delete(item: Item<K, V>): void {
    this.#items.delete(item.id);
    unlink(item);
    if (item.expiry) unlink(item.expiry);
  }

  clear(): void {
    this.#items.clear();
    unlink(this.#uses);
    unlink(this.#expiries);
  }

  /** The pairs, from the least recently used to the most. */
  pairs(): [K, V][] {
    this.#expire();
    const pairs: [K, V][] = [];
    const end = this.#uses;
    for (let item = end.newer; item !== end; item = item.newer) {
      pairs.push([item.key, item.value]);
    }
    return pairs;
  }

  /** A copy in which each item has the same place, and expires at the same time. */
  clone(): Lru<K, V> {
    const copy = new Lru<K, V>(this.maxSize, this.ttl);
    for (let item = this.#uses; (item = item.newer) !== this.#uses;) {
      copy.add(item.id, item.key, item.value);
    }
    for (let next = this.#expiries; (next = next.newer) !== this.#expiries;) {
      copy.#expireAt(copy.#itemOf(next), next.time);
    }
    return copy;
  }

  #expireAt(item: Item<K, V>, time: number): void {
    const expiry = item.expiry ??= new Expiry();
    expiry.id = item.id;
    expiry.time = time;
    makeNewest(this.#expiries, expiry);
  }

  #expire(): void {
    if (this.ttl === Infinity) return;
    const now = this.#now = performance.now();
    // The ring's end never expires.
    for (let oldest; (oldest = this.#expiries.newer).time <= now;) {
      this.delete(this.#itemOf(oldest));
    }
  }

  #itemOf({ id }: Expiry): Item<K, V> {
    // An expiry leaves its ring together with its item.
    return this.#items.get(id) as Item<K, V>;
  }
}
