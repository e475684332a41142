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
