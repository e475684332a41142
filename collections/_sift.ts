import type { Compare } from "../cmp.ts";

// A binary heap in an array: the children of `i` are `2i + 1` and `2i + 2`.
// If `compare` throws, each function leaves the array as it found it.

/** Adds `item`. */
export function heapPush<T>(items: T[], item: T, compare: Compare<T>): void {
  // All the comparing comes before any moving.
  let hole = items.length;
  let place = hole;
  while (place > 0) {
    const parent = (place - 1) >> 1;
    if (!(compare(item, items[parent]) < 0)) break;
    place = parent;
  }
  items.push(item);
  if (place === hole) return;
  while (hole > place) {
    const parent = (hole - 1) >> 1;
    items[hole] = items[parent];
    hole = parent;
  }
  items[place] = item;
}

/** Removes the least item of a heap that is not empty. */
export function heapPop<T>(items: T[], compare: Compare<T>): T {
  const least = items[0];
  const last = items.length - 1;
  if (last > 0) replaceAt(items, 0, last, items[last], compare);
  items.pop();
  return least;
}

/** Makes a heap of any array, in O(n). A throw only reorders the array. */
export function heapify<T>(items: T[], compare: Compare<T>): T[] {
  for (let root = (items.length >> 1) - 1; root >= 0; root--) {
    replaceAt(items, root, items.length, items[root], compare);
  }
  return items;
}

/**
 * Replaces the item at `root` with `item`, in the heap that ends at `end`. The
 * hole sinks to a leaf and `item` rises from there, which takes about half as
 * many comparisons as sinking `item`.
 */
export function replaceAt<T>(
  items: T[],
  root: number,
  end: number,
  item: T,
  compare: Compare<T>,
): void {
  const replaced = items[root];
  let hole = root;
  try {
    let child = 2 * hole + 1;
    for (; child + 1 < end; child = 2 * hole + 1) {
      let lesser = items[child];
      const sibling = items[child + 1];
      if (compare(sibling, lesser) < 0) {
        lesser = sibling;
        child++;
      }
      items[hole] = lesser;
      hole = child;
    }
    if (child < end) {
      items[hole] = items[child];
      hole = child;
    }
    while (hole > root) {
      const parent = (hole - 1) >> 1;
      if (!(compare(item, items[parent]) < 0)) break;
      items[hole] = items[parent];
      hole = parent;
    }
  } catch (error) {
    for (; hole > root; hole = (hole - 1) >> 1) {
      items[hole] = items[(hole - 1) >> 1];
    }
    items[root] = replaced;
    throw error;
  }
  items[hole] = item;
}

// One pop on an overlay costs about as much as copying this many items.
const ITEMS_PER_OVERLAY_POP = 4096;

/**
 * The items in the order in which they would be popped. `items` is left alone:
 * the first pops write to an overlay, and only a longer read makes a copy.
 */
export function* inOrder<T>(
  items: readonly T[],
  compare: Compare<T>,
): Generator<T> {
  const overlay = new Map<number, T>();
  let size = items.length;
  const copyAt = size - Math.floor(size / ITEMS_PER_OVERLAY_POP);
  while (size > copyAt) yield popOnOverlay(items, overlay, --size, compare);
  const copy = items.slice(0, size);
  for (const [index, item] of overlay) if (index < size) copy[index] = item;
  while (copy.length > 0) yield heapPop(copy, compare);
}

// The very moves of `heapPop`, so that ties come out alike. Passing it a proxy
// instead would slow it down for every heap.
function popOnOverlay<T>(
  items: readonly T[],
  overlay: Map<number, T>,
  last: number,
  compare: Compare<T>,
): T {
  // With `has` true, even `undefined` is a `T`.
  const at = (index: number): T =>
    overlay.has(index) ? overlay.get(index) as T : items[index];
  const [least, item] = [at(0), at(last)];
  let hole = 0;
  for (let child; (child = 2 * hole + 1) < last; hole = child) {
    let lesser = at(child);
    if (child + 1 < last && compare(at(child + 1), lesser) < 0) {
      lesser = at(++child);
    }
    overlay.set(hole, lesser);
  }
  while (hole > 0) {
    const parent = (hole - 1) >> 1;
    if (!(compare(item, at(parent)) < 0)) break;
    overlay.set(hole, at(parent));
    hole = parent;
  }
  overlay.set(hole, item);
  return least;
}
