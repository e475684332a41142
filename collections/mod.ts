/**
 * Containers that answer with an `Option` wherever a read can miss.
 *
 * ```ts
 * import { HashSet, Heap } from "@ochre/std/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const distinct = HashSet.of(30, 4, 30, 100);
 * const heap = distinct.iter().map((n) => n + 1).collect(Heap.from);
 *
 * assertEquals(heap.pop().unwrap(), 5);
 * assertEquals(`${heap}`, "Heap[31, 101]");
 * ```
 *
 * @module
 */

export type { TaggedJson } from "./_json.ts";
export type { KeyOptions } from "./_key_index.ts";
export type { ShuffleOptions } from "./_random.ts";
export type { RangeBounds } from "./_range.ts";
export { BitSet } from "./bit_set.ts";
export { Cache, type CacheOptions } from "./cache.ts";
export { Deque } from "./deque.ts";
export type {
  Entry,
  EntryMethods,
  OccupiedEntry,
  VacantEntry,
} from "./entry.ts";
export { HashMap } from "./hash_map.ts";
export { HashSet } from "./hash_set.ts";
export { Heap } from "./heap.ts";
export { Slot } from "./slot.ts";
export { SortedMap } from "./sorted_map.ts";
export { SortedSet } from "./sorted_set.ts";
export { Vec } from "./vec.ts";
