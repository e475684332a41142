// Stable ways to order items by their keys: all of them, or the best few.

import { natural } from "../base/cmp.ts";
import type { Compare } from "../base/compare.ts";

/** Below this, the buffers of the merge sort cost more than it saves. */
const MIN_MERGE_SORT = 100;

/** A new array of `items`, in the order of their `keys`. */
export function sortByKeys<T, K>(
  items: T[],
  keys: K[],
  compare: Compare<K>,
): T[] {
  if (
    compare !== natural || keys.length < MIN_MERGE_SORT || !areNumbers(keys)
  ) {
    return items.map((_, index) => index)
      .sort((a, b) => compare(keys[a], keys[b]))
      .map((index) => items[index]);
  }
  const order = orderOf(new Float64Array(keys));
  return items.map((_, index) => items[order[index]]);
}

function areNumbers(keys: unknown[]): keys is number[] {
  return keys.every((key) => typeof key === "number" && !Number.isNaN(key));
}

/** A merge sort that calls no comparator. Returns where each key came from. */
function orderOf(keys: Float64Array): Uint32Array {
  const { length } = keys;
  let order: Uint32Array = new Uint32Array(length);
  for (let index = 0; index < length; index++) order[index] = index;
  let nextKeys: Float64Array = new Float64Array(length);
  let nextOrder: Uint32Array = new Uint32Array(length);
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      let left = start;
      let right = middle;
      let to = start;
      while (left < middle && right < end) {
        // Arithmetic, since a branch here would be guessed wrong half the time.
        const isRight = +(keys[right] < keys[left]);
        const from = left + (right - left & -isRight);
        nextKeys[to] = keys[from];
        nextOrder[to++] = order[from];
        right += isRight;
        left += 1 - isRight;
      }
      for (let from = left < middle ? left : right; to < end; from++) {
        nextKeys[to] = keys[from];
        nextOrder[to++] = order[from];
      }
    }
    [keys, nextKeys, order, nextOrder] = [nextKeys, keys, nextOrder, order];
  }
  return order;
}

interface Entry {
  item: unknown;
  key: unknown;
  arrival: number;
}

/** Keeps the `count` items with the least keys; of equal ones, the earliest. */
export class Best {
  isFull = false;
  /** Once it is full, the greatest key that it has. */
  worst: unknown;
  /** The same if it is a number, or else NaN, which fails every comparison. */
  bound = NaN;
  readonly compare: Compare<unknown>;
  readonly #count: number;
  /** Once it is full, a heap with the worst on top. */
  readonly #entries: Entry[] = [];
  #arrivals = 0;

  constructor(count: number, compare: Compare<unknown>) {
    this.#count = count;
    this.compare = compare;
  }

  offer(item: unknown, key: unknown): void {
    const { compare } = this;
    if (!this.isFull || compare(key, this.worst) < 0) this.admit(item, key);
  }

  /** Takes an item that is known to belong. */
  admit(item: unknown, key: unknown): void {
    const entries = this.#entries;
    const entry = { item, key, arrival: this.#arrivals++ };
    if (this.isFull) this.#replaceTop(entry);
    else if (entries.push(entry) < this.#count) return;
    else entries.sort((a, b) => this.#order(b, a));
    this.isFull = true;
    this.worst = entries[0].key;
    this.bound = typeof this.worst === "number" ? this.worst : NaN;
  }

  sorted(): unknown[] {
    return this.#entries.sort((a, b) => this.#order(a, b))
      .map(({ item }) => item);
  }

  #order(a: Entry, b: Entry): number {
    const { compare } = this;
    // Later against earlier, as `sort` asks, for the same ties.
    return a.arrival > b.arrival
      ? compare(a.key, b.key) < 0 ? -1 : 1
      : compare(b.key, a.key) < 0
      ? 1
      : -1;
  }

  #replaceTop(entry: Entry): void {
    const entries = this.#entries;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      const right = entries[child + 1];
      if (right !== undefined && this.#order(right, entries[child]) > 0) {
        child++;
      }
      if (this.#order(entries[child], entry) < 0) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = entry;
  }
}
