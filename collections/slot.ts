import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { type IntoIter, Iter } from "../iter.ts";
import { None, type Option, Some } from "../option.ts";
import { checkComparable, itemsInConstructor } from "./_arguments.ts";
import { sameItems } from "./_contents.ts";
import { toConsole, toText } from "./_print.ts";

const STYLE = { open: "Slot[", close: "]" };

/**
 * A mutable `Option`: a place for at most one value, which may be `undefined`.
 *
 * | Operation | Time |
 * | --------- | ---- |
 * | all       | O(1) |
 *
 * ```ts
 * import { None, Slot, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const draft = new Slot<string[]>();
 * draft.getOrInsertWith(() => []).push("hello");
 *
 * assertEquals(draft.take(), Some(["hello"]));
 * assertEquals(draft.take(), None);
 * ```
 */
export class Slot<T> implements Iterable<T> {
  // An own field, for deep equality.
  private item: Option<T> = None;

  /** An empty slot. */
  constructor() {
    if (arguments.length > 0) throw itemsInConstructor("Slot");
  }

  /**
   * A slot with the item of an iterable, or the value of an `Option` or a `Result`.
   *
   * @throws {RangeError} If there is more than one item.
   */
  static from<T>(items: IntoIter<T>): Slot<T> {
    const values = Iter.from(items).take(2).collect();
    if (values.length > 1) {
      throw new RangeError("Cannot fill a Slot: found more than one item");
    }
    return values.length === 0 ? new Slot() : Slot.of(values[0]);
  }

  /** A slot that holds `value`. */
  static of<T>(value: T): Slot<T> {
    const slot = new Slot<T>();
    slot.insert(value);
    return slot;
  }

  /** 1 if there is a value, otherwise 0. */
  get size(): number {
    return this.item.isSome() ? 1 : 0;
  }

  /** Whether there is no value. */
  isEmpty(): boolean {
    return this.item.isNone();
  }

  /** The value. */
  get(): Option<T> {
    return this.item;
  }

  /** Removes and returns the value. */
  take(): Option<T> {
    const old = this.item;
    this.item = None;
    return old;
  }

  /** Stores `value`, and returns the old one. */
  replace(value: T): Option<T> {
    const old = this.item;
    this.item = Some(value);
    return old;
  }

  /** Stores `value`, and returns it. */
  insert(value: T): T {
    this.item = Some(value);
    return value;
  }

  /**
   * The value. If there is none, stores what `make` returns, even if `make`
   * itself filled the slot.
   */
  getOrInsertWith(make: () => T): T {
    checkFunction(make, "fill a Slot");
    return this.item.isSome() ? this.item.value : this.insert(make());
  }

  /** Removes the value. */
  clear(): void {
    this.item = None;
  }

  /** The value, if there is one when a run starts. */
  iter(): Iter<T> {
    return Iter.from(this);
  }

  /** Iterates over the value, if there is one. */
  *[Symbol.iterator](): IterableIterator<T> {
    if (this.item.isSome()) yield this.item.value;
  }

  /** A shallow copy. */
  clone(): Slot<T> {
    return Slot.from<T>(this.item);
  }

  /** Whether both are empty, or hold the same value (SameValueZero). */
  equals(other: Slot<T>): boolean {
    checkComparable(other, "Slot");
    return this.size === other.size && sameItems(this, other);
  }

  /** An array that holds the value, or an empty one. */
  toJSON(): T[] {
    return [...this];
  }

  /** A short description: `Slot[5]` or `Slot[]`. */
  toString(): string {
    return toText(this, STYLE);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Slot",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });
}
