import {
  checkFunction,
  checkInteger,
  mismatch,
} from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { indexed } from "../_internal/iter/plan.ts";
import { Iter } from "../iter.ts";
import {
  addPlan,
  arrayOf,
  checkComparable,
  checkIterable,
  itemsInConstructor,
  iterOf,
} from "./_arguments.ts";
import { bytesOf, countOnes, maskOf, onesOf, wordsOf } from "./_bits.ts";
import { exposeItems } from "./_contents.ts";
import { checkWhole } from "./_index.ts";
import { toConsole, toText } from "./_print.ts";

const STYLE = { open: "BitSet{", close: "}" };

const MAX_INDEX = 0xffff_ffff;
const MAX_WORDS = 0x800_0000;
const MAX_BYTES = 0x2000_0000;

/**
 * A set of integers from 0 to {@linkcode BitSet.MAX_INDEX}, which takes one bit
 * for every integer up to the largest that it has held.
 *
 * A write outside that range, and any fractional or NaN index, throws
 * `RangeError`. The set operations take any iterable of integers.
 *
 * | Operation (w is the largest index ÷ 32)         | Time           |
 * | ----------------------------------------------- | -------------- |
 * | size, contains, remove                          | O(1)           |
 * | insert, toggle                                  | O(1) amortised |
 * | set operations on two BitSets, clone, equals    | O(w)           |
 * | iterating over n members, retain                | O(w + n)       |
 *
 * Iteration never gives a member that was removed before its turn. It may or
 * may not visit one that is inserted meanwhile.
 *
 * ```ts
 * import { BitSet } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const taken = BitSet.of(0, 1, 3);
 * taken.insert(9);
 *
 * assertEquals(taken.intersection([1, 2, 3]), BitSet.of(1, 3));
 * assertEquals(taken.zeros(6).collect(), [2, 4, 5]);
 * assertEquals(taken.toBytes(), Uint8Array.of(0b1101_0000, 0b0100_0000));
 * ```
 */
export class BitSet implements Iterable<number> {
  /** The largest index, 2³² − 1. A set that holds it takes 512 MiB. */
  static readonly MAX_INDEX: number = MAX_INDEX;

  #words: Int32Array = new Int32Array(0);
  /** Every word from here on is zero; those before it may be too. */
  #wordsInUse = 0;
  #size = 0;

  /** An empty set. */
  constructor() {
    if (arguments.length > 0) throw itemsInConstructor("BitSet");
    exposeItems<BitSet>(this, BitSet.prototype.toJSON);
  }

  /** A set of the indexes. */
  static from(indexes: Iterable<number>): BitSet {
    checkIterable(indexes, "fill a BitSet");
    const set = new BitSet();
    for (const index of indexes) set.insert(index);
    return set;
  }

  /** A set of the arguments. */
  static of(...indexes: number[]): BitSet {
    return BitSet.from(indexes);
  }

  /** The set whose bits these are. Index 0 is the top bit of byte 0. */
  static fromBytes(bytes: Uint8Array): BitSet {
    if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
      throw mismatch("read a BitSet", "a Uint8Array", bytes);
    }
    checkUpTo(bytes.length, MAX_BYTES, "read a BitSet", "the byte length");
    return BitSet.#ofWords(wordsOf(bytes));
  }

  /** The number of members, that is, of bits that are set. */
  get size(): number {
    return this.#size;
  }

  /** Whether there are no members. */
  isEmpty(): boolean {
    return this.#size === 0;
  }

  /** Whether `index` is a member. One that is out of range is not. */
  contains(index: number): boolean {
    checkWhole(index, "test a bit");
    return index >= 0 && index < this.#words.length * 32 &&
      (this.#words[index >>> 5] & maskOf(index)) !== 0;
  }

  /** Whether at least one of the indexes is a member. */
  containsAny(indexes: Iterable<number>): boolean {
    return indexes instanceof BitSet
      ? this.#someWord(indexes, (ours, theirs) => ours & theirs)
      : iterOf(indexes, "search a BitSet").any((index) => this.contains(index));
  }

  /** Whether every one of the indexes is a member. */
  containsAll(indexes: Iterable<number>): boolean {
    return indexes instanceof BitSet
      ? !this.#someWord(indexes, (ours, theirs) => ~ours & theirs)
      : iterOf(indexes, "search a BitSet").all((index) => this.contains(index));
  }

  /** Sets a bit, and returns whether it was clear. */
  insert(index: number): boolean {
    checkUpTo(index, MAX_INDEX, "set a bit", "index");
    return !this.contains(index) && this.#flip(index);
  }

  /** Clears a bit, and returns whether it was set. */
  remove(index: number): boolean {
    checkUpTo(index, MAX_INDEX, "clear a bit", "index");
    return this.contains(index) && !this.#flip(index);
  }

  /** Flips a bit, and returns whether it is now set. */
  toggle(index: number): boolean {
    checkUpTo(index, MAX_INDEX, "toggle a bit", "index");
    return this.#flip(index);
  }

  /** Inserts all the indexes or, if one is refused, none. */
  extend(indexes: Iterable<number>): void {
    const added = indexes instanceof BitSet
      ? indexes
      : arrayOf(indexes, "fill a BitSet");
    for (const index of added) {
      checkUpTo(index, MAX_INDEX, "set a bit", "index");
    }
    for (const index of added) this.insert(index);
  }

  /** Removes the members that fail `test`. */
  retain(test: (index: number) => boolean): void {
    checkFunction(test, "filter a BitSet");
    for (const index of this) if (!test(index)) this.remove(index);
  }

  /** Removes everything, and gives the memory back. */
  clear(): void {
    this.#words = new Int32Array(0);
    this.#wordsInUse = 0;
    this.#size = 0;
  }

  /** A new set of the indexes that are in either. */
  union(other: Iterable<number>): BitSet {
    return this.#combine(toBitSet(other), (ours, theirs) => ours | theirs);
  }

  /** A new set of the indexes that are in both. */
  intersection(other: Iterable<number>): BitSet {
    return this.#combine(
      this.#relevant(other),
      (ours, theirs) => ours & theirs,
    );
  }

  /** A new set of the members that are not in `other`. */
  difference(other: Iterable<number>): BitSet {
    return this.#combine(
      this.#relevant(other),
      (ours, theirs) => ours & ~theirs,
    );
  }

  /** A new set of the indexes that are in exactly one of the two. */
  symmetricDifference(other: Iterable<number>): BitSet {
    return this.#combine(toBitSet(other), (ours, theirs) => ours ^ theirs);
  }

  /** Whether every member is in `other`. */
  isSubset(other: Iterable<number>): boolean {
    return this.#relevant(other).containsAll(this);
  }

  /** Whether every index in `other` is a member. */
  isSuperset(other: Iterable<number>): boolean {
    return this.containsAll(other);
  }

  /** Whether no index is in both. */
  isDisjoint(other: Iterable<number>): boolean {
    return !this.containsAny(other);
  }

  /** The members, ascending. It reverses without a buffer. */
  iter(): Iter<number> {
    return this.ones();
  }

  /** The indexes of the set bits below `end`, by default all, ascending. */
  ones(end?: number): Iter<number> {
    const endNow = this.#endReader(end);
    const wordCount = () =>
      Math.min(Math.ceil(endNow() / 32), this.#wordCount());
    return Iter.from(indexed(wordCount, (position) => position))
      .filter((position) => this.#words[position] !== 0)
      .flatMap((position) => onesOf(this.#words[position], position))
      // A member may have gone since its word was read.
      .filter((index) => index < (end ?? Infinity) && this.contains(index));
  }

  /** The indexes of the clear bits below `end`, by default the largest member. */
  zeros(end?: number): Iter<number> {
    return Iter.from(indexed(this.#endReader(end), (index) => index))
      .filter((index) => !this.contains(index));
  }

  /** Whether each bit below `end` is set; by default, through the largest member. */
  bits(end?: number): Iter<boolean> {
    return Iter.from(
      indexed(this.#endReader(end), (index) => this.contains(index)),
    );
  }

  /** Iterates over the members, ascending. */
  *[Symbol.iterator](): IterableIterator<number> {
    for (let position = 0; position < this.#wordsInUse; position++) {
      if (this.#words[position] === 0) continue;
      for (const index of onesOf(this.#words[position], position)) {
        if (this.contains(index)) yield index;
      }
    }
  }

  /** A copy. */
  clone(): BitSet {
    return BitSet.#ofWords(this.#words.slice(0, this.#wordCount()));
  }

  /** Whether both have the same members. */
  equals(other: BitSet): boolean {
    checkComparable(other, "BitSet");
    return this.size === other.size && this.containsAll(other);
  }

  /**
   * The bits, where index 0 is the top bit of byte 0. The set does not remember
   * trailing zero bytes, so pass `length` for a field of a fixed size.
   *
   * @throws {RangeError} If a member does not fit in `length` bytes.
   */
  toBytes(length?: number): Uint8Array<ArrayBuffer> {
    const needed = Math.ceil(this.#end() / 8);
    if (length === undefined) return bytesOf(this.#words, needed);
    checkInteger(length, needed, "write a BitSet", "length");
    checkUpTo(length, MAX_BYTES, "write a BitSet", "length");
    return bytesOf(this.#words, length);
  }

  /** The members, ascending. */
  toJSON(): number[] {
    return [...this];
  }

  /** A short description, such as `BitSet{1, 5}`. */
  toString(): string {
    return toText(this, STYLE);
  }

  static #ofWords(words: Int32Array): BitSet {
    const set = new BitSet();
    set.#words = words;
    set.#wordsInUse = words.length;
    for (let position = 0; position < words.length; position++) {
      set.#size += countOnes(words[position]);
    }
    return set;
  }

  /** Returns whether the bit is now set. */
  #flip(index: number): boolean {
    const position = index >>> 5;
    if (position >= this.#wordsInUse) this.#useWords(position + 1);
    const isSet =
      ((this.#words[position] ^= maskOf(index)) & maskOf(index)) !== 0;
    this.#size += isSet ? 1 : -1;
    return isSet;
  }

  #useWords(count: number): void {
    const old = this.#words;
    if (count > old.length) {
      const roomy = Math.min(old.length + (old.length >> 1), MAX_WORDS);
      this.#words = new Int32Array(Math.max(count, roomy));
      this.#words.set(old);
    }
    this.#wordsInUse = count;
  }

  /** The number of words through the last that is not zero. */
  #wordCount(): number {
    while (this.#wordsInUse > 0 && this.#words[this.#wordsInUse - 1] === 0) {
      this.#wordsInUse--;
    }
    return this.#wordsInUse;
  }

  /** One more than the largest member. */
  #end(): number {
    const count = this.#wordCount();
    if (count === 0) return 0;
    const word = this.#words[count - 1];
    return (count - 1) * 32 + Math.clz32(word & -word) + 1;
  }

  #endReader(end: number | undefined): () => number {
    if (end === undefined) return () => this.#end();
    checkUpTo(end, MAX_INDEX + 1, "list the bits", "end");
    return () => end;
  }

  #wordAt(position: number): number {
    return position < this.#words.length ? this.#words[position] : 0;
  }

  #combine(other: BitSet, merge: Merge): BitSet {
    const words = new Int32Array(
      Math.max(this.#wordCount(), other.#wordCount()),
    );
    for (let position = 0; position < words.length; position++) {
      words[position] = merge(this.#wordAt(position), other.#wordAt(position));
    }
    return BitSet.#ofWords(words);
  }

  /** Whether `merge` leaves a bit in any of the words that `other` uses. */
  #someWord(other: BitSet, merge: Merge): boolean {
    for (let position = 0; position < other.#wordsInUse; position++) {
      if (merge(this.#wordAt(position), other.#words[position])) return true;
    }
    return false;
  }

  /** Enough of `other` to look our members up in, even if it is out of range. */
  #relevant(other: Iterable<number>): BitSet {
    return other instanceof BitSet ? other : BitSet.from(
      iterOf(other, "search a BitSet").filter((index) => this.contains(index)),
    );
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "BitSet",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });

  private static readonly plan = /* @__PURE__ */ addPlan(this);
}

type Merge = (ours: number, theirs: number) => number;

function toBitSet(indexes: Iterable<number>): BitSet {
  return indexes instanceof BitSet ? indexes : BitSet.from(indexes);
}

function checkUpTo(
  value: number,
  most: number,
  action: string,
  name: string,
): void {
  checkInteger(value, 0, action, name);
  if (value > most) {
    throw new RangeError(
      `Cannot ${action}: ${name} must be at most ${most}, found ${value}`,
    );
  }
}
