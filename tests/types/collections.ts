import {
  BitSet,
  Cache,
  Cmp,
  Deque,
  type Entry,
  Err,
  HashMap,
  HashSet,
  Heap,
  Iter,
  type OccupiedEntry,
  Ok,
  type Option,
  type Result,
  Slot,
  Some,
  SortedMap,
  SortedSet,
  type TaggedJson,
  type TaskError,
  type VacantEntry,
  Vec,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

const numbers = Iter.of(1, 2);

// `from` infers when it is passed unbound.
{
  const vec = numbers.collect(Vec.from);
  const deque = numbers.collect(Deque.from);
  const heap = numbers.collect(Heap.from);
  const set = numbers.collect(HashSet.from);
  const bits = numbers.collect(BitSet.from);
  const slot = numbers.collect(Slot.from);
  const map = numbers.map(String).enumerate().collect(HashMap.from);
  assertType<IsExact<typeof vec, Vec<number>>>(true);
  assertType<IsExact<typeof deque, Deque<number>>>(true);
  assertType<IsExact<typeof heap, Heap<number>>>(true);
  assertType<IsExact<typeof set, HashSet<number>>>(true);
  assertType<IsExact<typeof bits, BitSet>>(true);
  assertType<IsExact<typeof slot, Slot<number>>>(true);
  assertType<IsExact<typeof map, HashMap<number, string>>>(true);

  // @ts-expect-error A map is made of pairs.
  numbers.collect(HashMap.from);
  // @ts-expect-error A BitSet holds numbers.
  numbers.map(String).collect(BitSet.from);
}

// Native collections pass both ways, and so does `Iter`.
{
  const map = HashMap.from(new Map([["a", 1]]));
  const literal = HashMap.from([["a", 1]]);
  const set = HashSet.from(map.keys());
  const pairs = Iter.from(map);
  const items = Iter.from(Deque.from(set));
  const native = new Map(map);
  assertType<IsExact<typeof map, HashMap<string, number>>>(true);
  assertType<IsExact<typeof literal, HashMap<string, number>>>(true);
  assertType<IsExact<typeof set, HashSet<string>>>(true);
  assertType<IsExact<typeof pairs, Iter<[string, number]>>>(true);
  assertType<IsExact<typeof items, Iter<string>>>(true);
  assertType<IsExact<typeof native, Map<string, number>>>(true);
}

// A read that can miss is an `Option`; a checked write gives the item itself.
{
  const vec = Vec.of("a");
  assertType<IsExact<ReturnType<typeof vec.get>, Option<string>>>(true);
  assertType<IsExact<ReturnType<typeof vec.set>, string>>(true);
  assertType<IsExact<ReturnType<typeof vec.indexOf>, Option<number>>>(true);
  assertType<
    IsExact<ReturnType<typeof vec.binarySearch>, Result<number, number>>
  >(true);

  // @ts-expect-error The items are strings.
  vec.push(1);
  // @ts-expect-error The range is a tuple, unlike that of an array's `splice`.
  vec.splice(0, 1);
  // @ts-expect-error The field is there for deep equality alone.
  vec.items;
  // @ts-expect-error Items go through `from`.
  new Vec(["a"]);
  // @ts-expect-error Only the same type compares.
  vec.equals(Deque.of("a"));
}

// Comparators and key functions get their parameter types from the items.
{
  const jobs = [{ id: 1, due: new Date() }];
  const heap = Heap.from(jobs, Cmp.by((job) => job.due));
  const greatest = Heap.from([1], Cmp.reverse());
  const set = HashSet.from(jobs, { key: (job) => job.id });
  const grid = HashMap.from([[[0, 1], "a"]], { key: (at) => at.join() });
  assertType<IsExact<typeof heap, Heap<typeof jobs[0]>>>(true);
  assertType<IsExact<typeof greatest, Heap<number>>>(true);
  assertType<IsExact<typeof set, HashSet<typeof jobs[0]>>>(true);
  assertType<IsExact<typeof grid, HashMap<number[], string>>>(true);

  // @ts-expect-error A key function returns a primitive.
  HashSet.from(jobs, { key: (job) => job.due });
}

// An entry narrows on `kind`, also after `andModify`.
{
  const map = new HashMap<string, number>();
  const entry = map.entry("a").andModify((n) => n + 1);
  const count = entry.orInsert(1);
  const lengths = map.mapValues(String);
  assertType<IsExact<typeof entry, Entry<string, number>>>(true);
  assertType<IsExact<typeof count, number>>(true);
  assertType<IsExact<typeof lengths, HashMap<string, string>>>(true);
  if (entry.kind === "Occupied") {
    assertType<IsExact<typeof entry, OccupiedEntry<string, number>>>(true);
  } else {
    assertType<IsExact<typeof entry, VacantEntry<string, number>>>(true);
    // @ts-expect-error A vacant entry has no value.
    entry.get();
  }
}

// `from` takes what `toJSON` gives.
{
  const json = HashSet.of(1n).toJSON();
  const restored = HashSet.from(json);
  const parsed = HashMap.from<bigint, string>(JSON.parse("[]"));
  assertType<IsExact<typeof json, bigint[] | TaggedJson>>(true);
  assertType<IsExact<typeof restored, HashSet<bigint>>>(true);
  assertType<IsExact<typeof parsed, HashMap<bigint, string>>>(true);
}

// A slot takes the value of an `Option`.
{
  const full = Slot.from(Some(1));
  const either = Slot.from(Vec.of("a").first());
  assertType<IsExact<typeof full, Slot<number>>>(true);
  assertType<IsExact<typeof either, Slot<string>>>(true);
}

// Like the native collections, each widens with its items, and never narrows.
{
  const vec = Vec.of(1);
  const deque = Deque.of(1);
  const heap = Heap.of(1);
  const set = HashSet.of(1);
  const slot = Slot.of(1);
  const map = HashMap.from([["a", 1]]);
  vec satisfies Vec<unknown>;
  deque satisfies Deque<unknown>;
  heap satisfies Heap<unknown>;
  set satisfies HashSet<unknown>;
  slot satisfies Slot<unknown>;
  map satisfies HashMap<unknown, unknown>;

  // @ts-expect-error Not every number is 1.
  heap satisfies Heap<1>;
  // @ts-expect-error Not every string is "a".
  map satisfies HashMap<"a", number>;
}

// A callback's pairs need no `as const` inside `from`, and records keep values.
{
  const squares = HashMap.from(numbers.map((n) => [`${n}`, n * n]));
  const sorted = SortedMap.from(numbers.map((n) => [`${n}`, n * n]));
  assertType<IsExact<typeof squares, HashMap<string, number>>>(true);
  assertType<IsExact<typeof sorted, SortedMap<string, number>>>(true);

  interface Settings {
    port: number;
    host: string;
  }
  const settings = HashMap.fromRecord({ port: 1, host: "" } as Settings);
  const record = squares.toRecord();
  assertType<IsExact<typeof settings, HashMap<string, string | number>>>(true);
  assertType<IsExact<typeof record, Record<string, number>>>(true);
  // @ts-expect-error An object cannot name a field.
  HashMap.from([[{}, 1]]).toRecord();
}

// The sorted collections infer and widen as the others do.
{
  const map = numbers.map(String).enumerate().collect(SortedMap.from);
  const set = SortedSet.from([{ due: 1 }], Cmp.by((job) => job.due));
  const floor = map.range({ lte: 1 }).rev().first();
  assertType<IsExact<typeof floor, Option<[number, string]>>>(true);
  assertType<IsExact<typeof set, SortedSet<{ due: number }>>>(true);
  map satisfies SortedMap<unknown, unknown>;
  set satisfies SortedSet<unknown>;
  // @ts-expect-error A bound is a key.
  map.range({ gt: "1" });
}

// A cache's loader adds its error, and a signal adds a `TaskError`.
{
  const cache = new Cache<number, string>({ maxSize: 1, key: (id) => -id });
  const signal = AbortSignal.abort();
  const plain = await cache.getOrLoad(1, (id) => id ? Ok("a") : Err("no"));
  const abortable = await cache.getOrLoad(1, () => Ok("a"), { signal });
  assertType<IsExact<typeof plain, Result<string, "no">>>(true);
  assertType<IsExact<typeof abortable, Result<string, TaskError>>>(true);
  cache satisfies Cache<unknown, unknown>;
  // @ts-expect-error It holds strings.
  cache.getOrLoad(1, () => Ok(1));
  // @ts-expect-error A loader gives a `Result`.
  cache.getOrLoad(1, () => "a");
}
