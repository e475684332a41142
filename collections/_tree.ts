import { checkComparator } from "../_internal/base/check.ts";
import { natural } from "../_internal/base/cmp.ts";
import { excerpt } from "../_internal/base/show.ts";
import type { Compare } from "../cmp.ts";
import { None, type Option, Some } from "../option.ts";
import { itemsInConstructor } from "./_arguments.ts";
import { checkUnchanged } from "./_contents.ts";
import { searchBy, searchNumbers, searchStrings } from "./_search.ts";

// A node splits when it has this many keys. V8 grows the array of either half
// just once, to about this length, so little of it is spare.
const MAX_KEYS = 64;
const MIN_KEYS = 16;

/** Stands for the least key, whatever it is. */
export const FIRST: unique symbol = /* @__PURE__ */ Symbol();
/** Stands for the greatest key. */
export const LAST: unique symbol = /* @__PURE__ */ Symbol();
/** Stands for a key that is greater than all. */
const BEYOND: unique symbol = /* @__PURE__ */ Symbol();

/** A key, or a place that is found without comparing. */
export type Target<K> = K | typeof FIRST | typeof LAST | typeof BEYOND;

/**
 * A leaf has values as its slots, or none in a set. A branch has nodes, each
 * under its greatest key. So no key that was removed lingers in a branch, where
 * its owner could change it.
 */
export class TreeNode<K> {
  keys: K[];
  slots: unknown[] | undefined;
  previous: TreeNode<K> | undefined = undefined;
  next: TreeNode<K> | undefined = undefined;

  constructor(keys: K[], slots: unknown[] | undefined) {
    this.keys = keys;
    this.slots = slots;
  }
}

type Owner = "SortedMap" | "SortedSet";

/**
 * The B+ tree of a `SortedMap` or a `SortedSet`. All the comparing happens on
 * the way down and all the changing on the way up, so a throw changes nothing.
 */
export class Tree<K, V> {
  // Typed as a method, so that a `SortedSet<1>` is a `SortedSet<number>`.
  readonly compare: { compare(a: K, b: K): number }["compare"];
  readonly owner: Owner;
  size = 0;
  /** Positive, and higher after every write. */
  version = 1;
  #root: TreeNode<K>;
  /** How many branches lie above each leaf. */
  #height = 0;

  constructor(owner: Owner, compare: Compare<K> = natural) {
    if (typeof compare !== "function" && Symbol.iterator in Object(compare)) {
      throw itemsInConstructor(owner);
    }
    checkComparator(compare, `order a ${owner}`);
    this.compare = compare;
    this.owner = owner;
    this.#root = this.#emptyLeaf();
  }

  /** The index of `target` in a node, or else the complement of where it belongs. */
  search({ keys }: TreeNode<K>, target: Target<K>): number {
    if (this.compare === natural && keys.length > 0) {
      // `natural` lets only keys of one type into a tree.
      if (typeof target === "number" && typeof keys[0] === "number") {
        if (target === target) return searchNumbers(keys as number[], target);
      } else if (typeof target === "string" && typeof keys[0] === "string") {
        return searchStrings(keys as string[], target);
      }
    }
    if (typeof target === "symbol") {
      if (target === FIRST) return keys.length > 0 ? 0 : ~0;
      if (target === LAST) return keys.length - 1;
      if (target === BEYOND) return ~keys.length;
    }
    return this.#searchByComparator(keys, target);
  }

  /** The leaf that has `target`, or would. */
  leafOf(target: Target<K>): TreeNode<K> {
    let node = this.#root;
    for (let height = this.#height; height > 0; height--) {
      node = childAt(node, this.#childIndex(node, target));
    }
    return node;
  }

  get(key: K): Option<V> {
    const leaf = this.leafOf(key);
    const index = this.search(leaf, key);
    return index < 0 ? None : Some(valueAt<V>(leaf, index));
  }

  has(key: K): boolean {
    return this.search(this.leafOf(key), key) >= 0;
  }

  /** The key that the tree holds for `target`, and its value. */
  pair(target: Target<K>): Option<[K, V]> {
    const leaf = this.leafOf(target);
    const index = this.search(leaf, target);
    return index < 0 ? None : Some([leaf.keys[index], valueAt<V>(leaf, index)]);
  }

  /** Stores a value, and returns the old one. A key that ties stays. */
  insert(key: K, value: V): Option<V> {
    if (this.size === 0) this.#checkFirst(key);
    // As in a native `Map`, -0 becomes 0; and 0 is a `K` if -0 is.
    if (key === 0 && this.compare === natural) key = 0 as K;
    const old = this.#insert(this.#root, this.#height, key, key, value);
    this.#mendRoot();
    return old;
  }

  /** Adds a key that the caller knows to be greater than all. */
  append(key: K, value: V): void {
    this.#insert(this.#root, this.#height, BEYOND, key, value);
    this.#mendRoot();
  }

  /** Removes a key, and returns its value. */
  remove(target: Target<K>): Option<V> {
    const old = this.#remove(this.#root, this.#height, target);
    this.#mendRoot();
    return old;
  }

  /** Removes and returns the pair at one end. */
  pop(end: typeof FIRST | typeof LAST): Option<[K, V]> {
    const pair = this.pair(end);
    this.remove(end);
    return pair;
  }

  clear(): void {
    this.#root = this.#emptyLeaf();
    this.#height = this.size = 0;
    this.version++;
  }

  #emptyLeaf(): TreeNode<K> {
    return new TreeNode([], this.owner === "SortedMap" ? [] : undefined);
  }

  // A first key that has no order would make every later call throw. And with
  // `a > b ? 1 : -1`, which serves to sort, no key would ever be found.
  #checkFirst(key: K): void {
    if (this.#searchByComparator([key], key) === 0) return;
    throw new TypeError(
      `Cannot order a ${this.owner}: the comparator must give 0 for equal ` +
        `keys, and does not for ${excerpt(key)} and itself`,
    );
  }

  #searchByComparator(keys: K[], key: K): number {
    const { version } = this;
    const found = searchBy(keys, key, this.compare);
    if (this.version !== version) {
      checkUnchanged(false, `search a ${this.owner}`);
    }
    return found;
  }

  #childIndex(branch: TreeNode<K>, target: Target<K>): number {
    const found = this.search(branch, target);
    return found >= 0 ? found : Math.min(~found, branch.keys.length - 1);
  }

  #insert(
    node: TreeNode<K>,
    height: number,
    target: Target<K>,
    key: K,
    value: V,
  ): Option<V> {
    if (height > 0) {
      const index = this.#childIndex(node, target);
      const child = childAt(node, index);
      const old = this.#insert(child, height - 1, target, key, value);
      mend(node, index);
      return old;
    }
    const found = this.search(node, target);
    if (found >= 0) {
      const old = valueAt<V>(node, found);
      if (node.slots) node.slots[found] = value;
      this.version++;
      return Some(old);
    }
    insertAt(node, ~found, key, value);
    this.size++;
    this.version++;
    return None;
  }

  #remove(node: TreeNode<K>, height: number, target: Target<K>): Option<V> {
    if (height > 0) {
      const index = this.#childIndex(node, target);
      const old = this.#remove(childAt(node, index), height - 1, target);
      mend(node, index);
      return old;
    }
    const found = this.search(node, target);
    if (found < 0) return None;
    const old = valueAt<V>(node, found);
    removeAt(node, found);
    this.size--;
    this.version++;
    return Some(old);
  }

  #mendRoot(): void {
    const root = this.#root;
    if (root.keys.length >= MAX_KEYS) {
      this.#root = new TreeNode(root.keys.slice(-1), [root]);
      this.#height++;
      mend(this.#root, 0);
    } else if (root.keys.length === 1 && this.#height > 0) {
      this.#root = childAt(root, 0);
      this.#height--;
    }
  }
}

export function valueAt<V>(leaf: TreeNode<unknown>, index: number): V {
  // The caller knows its tree's values; those of a set are `undefined`.
  return leaf.slots?.[index] as V;
}

function childAt<K>(branch: TreeNode<K>, index: number): TreeNode<K> {
  // The slots of a branch are nodes.
  return (branch.slots as TreeNode<K>[])[index];
}

function insertAt<K>(
  node: TreeNode<K>,
  at: number,
  key: K,
  slot: unknown,
): void {
  node.keys.splice(at, 0, key);
  node.slots?.splice(at, 0, slot);
}

function removeAt<K>(node: TreeNode<K>, at: number): void {
  node.keys.splice(at, 1);
  node.slots?.splice(at, 1);
}

/** After a change to a child, brings its size within limits and its key up to date. */
function mend<K>(branch: TreeNode<K>, index: number): void {
  if (childAt(branch, index).keys.length < MIN_KEYS) {
    // If that makes it too large, the split below shares the keys out evenly.
    mergeWithNext(branch, index = Math.max(index - 1, 0));
  }
  const child = childAt(branch, index);
  if (child.keys.length >= MAX_KEYS) split(branch, index);
  branch.keys[index] = child.keys[child.keys.length - 1];
}

function split<K>(branch: TreeNode<K>, index: number): void {
  const left = childAt(branch, index);
  const { keys, slots, next } = left;
  const half = keys.length >> 1;
  const right = new TreeNode(keys.slice(half), slots?.slice(half));
  // New arrays, because a shortened one keeps its memory.
  left.keys = keys.slice(0, half);
  left.slots = slots?.slice(0, half);
  link(left, right);
  link(right, next);
  insertAt(branch, index + 1, keys[keys.length - 1], right);
}

function mergeWithNext<K>(branch: TreeNode<K>, index: number): void {
  const left = childAt(branch, index);
  const right = childAt(branch, index + 1);
  left.keys = left.keys.concat(right.keys);
  left.slots = left.slots?.concat(right.slots);
  link(left, right.next);
  removeAt(branch, index + 1);
}

function link<K>(left: TreeNode<K>, right: TreeNode<K> | undefined): void {
  left.next = right;
  if (right) right.previous = left;
}
