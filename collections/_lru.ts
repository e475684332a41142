import { NO_SLOT, Recency } from "./_recency.ts";

/**
 * The storage of a `Cache`: each entry has a slot, which is its index in several
 * arrays. Slots form one ring in the order of their use, and another in the order
 * of writing. All live equally long, so the expired are the oldest of the second.
 */
export class Lru<K, V> {
  readonly maxSize: number;
  readonly ttl: number;
  #slots = new Map<unknown, number>();
  #freeSlots: number[] = [];
  #uses = new Recency();
  #writes = new Recency();
  // Each begins with the place of `NO_SLOT`.
  #ids: unknown[] = [undefined];
  #values: (V | undefined)[] = [undefined];
  #expiries = [Infinity];
  /** Only where a `key` function makes them differ from the ids. */
  #keys: (K | undefined)[] | undefined;

  constructor(maxSize: number, ttl: number, hasKeys: boolean) {
    this.maxSize = maxSize;
    this.ttl = ttl;
    this.#keys = hasKeys ? [undefined] : undefined;
  }

  get size(): number {
    this.#expire();
    return this.#slots.size;
  }

  /** The slot of `id`, if that has not expired. */
  find(id: unknown): number | undefined {
    const slot = this.#slots.get(id);
    // A miss need not pay for the clock.
    if (slot === undefined || this.ttl === Infinity) return slot;
    const expiry = this.#expiries[slot];
    return this.#expire() < expiry ? slot : undefined;
  }

  /** The value in a slot that was just found, which counts as used. */
  use(slot: number): V {
    this.#uses.renew(slot);
    // Only a free slot holds an `undefined` that is not a `V`.
    return this.#values[slot] as V;
  }

  /** Adds an entry for an id that `find` has just missed. */
  add(id: unknown, key: K, value: V): void {
    const now = this.#expire();
    const slot = this.#slots.size === this.maxSize
      ? this.#unlink(this.#uses.newerThan(NO_SLOT))
      : this.#freeSlots.pop() ?? this.#ids.length;
    this.#slots.set(id, slot);
    this.#ids[slot] = id;
    this.#values[slot] = value;
    if (this.#keys) this.#keys[slot] = key;
    this.#uses.add(slot);
    if (this.ttl === Infinity) return;
    this.#expiries[slot] = now + this.ttl;
    this.#writes.add(slot);
  }

  /** Gives a slot that was just found another value, and a whole life. */
  replace(slot: number, value: V): void {
    this.#values[slot] = value;
    if (this.ttl === Infinity) return;
    this.#expiries[slot] = performance.now() + this.ttl;
    this.#writes.renew(slot);
  }

  delete(slot: number): void {
    this.#freeSlots.push(this.#unlink(slot));
    this.#ids[slot] = this.#values[slot] = undefined;
    if (this.#keys) this.#keys[slot] = undefined;
  }

  /** The pairs, from the least recently used to the most. */
  pairs(): [K, V][] {
    this.#expire();
    const keys = this.#keys ?? this.#ids;
    const pairs = [];
    for (let slot = NO_SLOT; (slot = this.#uses.newerThan(slot)) !== NO_SLOT;) {
      pairs.push([keys[slot], this.#values[slot]]);
    }
    // None of these slots is free.
    return pairs as [K, V][];
  }

  clone(): Lru<K, V> {
    const copy = new Lru<K, V>(this.maxSize, this.ttl, false);
    copy.#slots = new Map(this.#slots);
    copy.#freeSlots = this.#freeSlots.slice();
    copy.#uses = this.#uses.clone();
    copy.#writes = this.#writes.clone();
    copy.#ids = this.#ids.slice();
    copy.#values = this.#values.slice();
    copy.#expiries = this.#expiries.slice();
    copy.#keys = this.#keys?.slice();
    return copy;
  }

  /** Takes a slot out of the table and the rings, and gives it for reuse. */
  #unlink(slot: number): number {
    this.#slots.delete(this.#ids[slot]);
    this.#uses.remove(slot);
    if (this.ttl !== Infinity) this.#writes.remove(slot);
    return slot;
  }

  /** Deletes what has expired, and gives the time that it went by. */
  #expire(): number {
    if (this.ttl === Infinity) return 0;
    const now = performance.now();
    // `NO_SLOT` never expires.
    for (
      let slot;
      this.#expiries[slot = this.#writes.newerThan(NO_SLOT)] <= now;
    ) {
      this.delete(slot);
    }
    return now;
  }
}
