import { mismatch } from "../_internal/base/check.ts";
import { isPlainObject } from "../_internal/base/recognise.ts";
import { reversible } from "../_internal/iter/plan.ts";
import { END } from "../_internal/iter/protocol.ts";
import { Iter } from "../iter.ts";
import {
  FIRST,
  LAST,
  type Target,
  type Tree,
  type TreeNode,
  valueAt,
} from "./_tree.ts";

/**
 * Which keys of a `SortedMap` or a `SortedSet` a range holds, in the order of its
 * comparator. Give at most one bound for each end; `undefined` is no bound.
 */
export interface RangeBounds<K> {
  /** Only those after this one. */
  readonly gt?: K | undefined;
  /** Only this one and those after it. */
  readonly gte?: K | undefined;
  /** Only those before this one. */
  readonly lt?: K | undefined;
  /** Only this one and those before it. */
  readonly lte?: K | undefined;
}

/** What a walk can give for each key. */
interface Parts<K, V> {
  keys: K;
  values: V;
  pairs: [K, V];
}

/** A gap between keys: just before or just after `key`, which need not be there. */
interface Cut<K> {
  readonly key: Target<K>;
  readonly isAfter: boolean;
}

const ACTION = "take a range";

/** The keys, values or pairs of `tree`, within `bounds` if there are any. */
export function walk<K, V, P extends keyof Parts<K, V>>(
  tree: Tree<K, V>,
  part: P,
  bounds: RangeBounds<K> = {},
): Iter<Parts<K, V>[P]> {
  if (!areBounds(bounds)) {
    throw mismatch(ACTION, "bounds such as { gte, lt }", bounds);
  }
  const { gt, gte, lt, lte } = bounds;
  const low = cutAt(gte, gt, { key: FIRST, isAfter: false });
  const high = cutAt(lt, lte, { key: LAST, isAfter: true });
  return Iter.from(
    reversible((isBackwards) =>
      isBackwards
        ? new TreeCursor(tree, part, high, low, -1)
        : new TreeCursor(tree, part, low, high, 1)
    ),
  );
}

// A misspelt bound would otherwise give everything.
function areBounds(bounds: unknown): boolean {
  if (!isPlainObject(bounds)) return false;
  for (const name in bounds) {
    if (name !== "gt" && name !== "gte" && name !== "lt" && name !== "lte") {
      return false;
    }
  }
  return true;
}

function cutAt<K>(
  before: K | undefined,
  after: K | undefined,
  otherwise: Cut<K>,
): Cut<K> {
  if (before === undefined) {
    return after === undefined ? otherwise : { key: after, isAfter: true };
  }
  if (after === undefined) return { key: before, isAfter: false };
  throw mismatch(ACTION, "one bound for each end", [before, after]);
}

/**
 * One run from a cut towards another, a leaf at a time. If the tree has changed,
 * it finds its place again by the last key that it gave.
 */
class TreeCursor<K, V, P extends keyof Parts<K, V>> {
  readonly #tree: Tree<K, V>;
  readonly #part: P;
  readonly #goal: Cut<K>;
  readonly #step: 1 | -1;
  #key: Target<K>;
  #isAfter: boolean;
  #leaf: TreeNode<K> | undefined = undefined;
  /** The next index in the leaf, and the first that is not to be given. */
  #index = 0;
  #stop = 0;
  #version = 0;

  constructor(
    tree: Tree<K, V>,
    part: P,
    start: Cut<K>,
    goal: Cut<K>,
    step: 1 | -1,
  ) {
    this.#tree = tree;
    this.#part = part;
    this.#goal = goal;
    this.#step = step;
    this.#key = start.key;
    this.#isAfter = start.isAfter;
  }

  next(): Parts<K, V>[P] | typeof END;
  next(): unknown {
    const isInStep = this.#index !== this.#stop &&
      this.#version === this.#tree.version;
    const leaf = isInStep ? this.#leaf : this.#leaf = this.#findLeaf();
    if (leaf === undefined) return END;
    const index = this.#index;
    this.#index = index + this.#step;
    const key = this.#key = leaf.keys[index];
    if (this.#part === "keys") return key;
    const value = valueAt(leaf, index);
    return this.#part === "values" ? value : [key, value];
  }

  /** The leaf with the next key, if there is one; also sets the indexes in it. */
  #findLeaf(): TreeNode<K> | undefined {
    const isForwards = this.#step === 1;
    let leaf = this.#leaf;
    if (this.#version !== this.#tree.version) {
      leaf = this.#tree.leafOf(this.#key);
      this.#enter(leaf, this.#keysBefore(leaf, this.#key, this.#isAfter));
      this.#version = this.#tree.version;
      // From here on, the key is one that has been given.
      this.#isAfter = isForwards;
    }
    while (leaf !== undefined && this.#index === this.#stop) {
      if (this.#stop !== (isForwards ? leaf.keys.length : -1)) return undefined;
      leaf = isForwards ? leaf.next : leaf.previous;
      if (leaf) this.#enter(leaf, isForwards ? 0 : leaf.keys.length);
    }
    return leaf;
  }

  /** Sets the indexes for a walk from the gap `start` of `leaf`. */
  #enter(leaf: TreeNode<K>, start: number): void {
    const goal = this.#keysBefore(leaf, this.#goal.key, this.#goal.isAfter);
    const isForwards = this.#step === 1;
    this.#stop = isForwards ? goal : goal - 1;
    this.#index = isForwards
      ? Math.min(start, goal)
      : Math.max(start, goal) - 1;
  }

  #keysBefore(leaf: TreeNode<K>, key: Target<K>, isAfter: boolean): number {
    const found = this.#tree.search(leaf, key);
    return found < 0 ? ~found : found + Number(isAfter);
  }
}
