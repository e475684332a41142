// The rows of the `sorted` suites, which differ in size and in the type of key.
import { SortedMap } from "@ochre/std";
import { OrderedMap } from "js-sdsl";
import sortedBtree from "sorted-btree";
import { liveBytes, race, report, wants } from "./harness.ts";
import {
  built,
  type Key,
  KEY_KINDS,
  MAX_REFILLED,
  mix,
  randomIntegers,
  type Size,
} from "./keys.ts";

const BTree = sortedBtree.default;

// How many keys each of the other rows touches.
const MAX_STEPS = 50_000;

/** Parts: insert, get, remove, range, memory. */
export async function sortedRows(
  { items, label, rounds }: Size,
  kind: keyof typeof KEY_KINDS,
  compare?: (a: Key, b: Key) => number,
) {
  const what = `${kind} keys${compare ? " and a comparator" : ""}, ${label}`;
  const keys = [...new Set(randomIntegers(items * 1.01))].slice(0, items).map(
    KEY_KINDS[kind],
  );
  const some = keys.filter((_, i) => i % (items / MAX_STEPS) === 0).reverse();

  const fill = {
    ours() {
      const map = new SortedMap<Key, number>(compare);
      for (let i = 0; i < items; i++) map.insert(keys[i], i);
      return map;
    },
    btree() {
      const map = new BTree<Key, number>([], compare);
      for (let i = 0; i < items; i++) map.set(keys[i], i);
      return map;
    },
    sdsl() {
      const map = new OrderedMap<Key, number>([], compare);
      for (let i = 0; i < items; i++) map.setElement(keys[i], i);
      return map;
    },
  };

  const row = (
    work: string,
    steps: number,
    ours: () => unknown,
    btree: () => unknown,
    sdsl: () => unknown,
  ) =>
    race({
      work: `SortedMap ${work}, ${what}`,
      items: steps,
      // A round that fills a whole map is long enough to be steady.
      rounds: steps > MAX_STEPS ? 3 : rounds,
      ours,
      against: [{
        atMost: 1,
        peers: { "sorted-btree": btree, "js-sdsl": sdsl },
      }],
    });

  // Ours comes last, when the garbage collector has the most to do.
  const bare = liveBytes();
  const [btree, btreeTime, withBtree] = built(fill.btree);
  const [sdsl, sdslTime, withPeers] = built(fill.sdsl);
  const [ours, ourTime, withAll] = built(fill.ours);

  if (wants("get")) {
    await row(
      "get",
      some.length,
      () =>
        some.reduce<number>((sum, key) => mix(sum, ours.get(key).unwrap()), 0),
      () => some.reduce<number>((sum, key) => mix(sum, btree.get(key)!), 0),
      () =>
        some.reduce<number>(
          (sum, key) => mix(sum, sdsl.getElementByKey(key)!),
          0,
        ),
    );
  }

  if (wants("range") && !compare) {
    const sorted = ours.keys().collect();
    for (const length of [10, 1000]) {
      const ranges = randomIntegers(MAX_STEPS / length).map((n) => {
        const start = n % (items - length);
        return { gte: sorted[start], lt: sorted[start + length] };
      });
      await row(`range of ${length.toLocaleString("en")}`, MAX_STEPS, () => {
        let sum = 0;
        for (const bounds of ranges) {
          sum = ours.range(bounds).fold(sum, (sum, pair) => mix(sum, pair[1]));
        }
        return sum;
      }, () => {
        let sum = 0;
        for (const { gte, lt } of ranges) {
          btree.forRange(
            gte,
            lt,
            false,
            (_, value) => void (sum = mix(sum, value)),
          );
        }
        return sum;
      }, () => {
        let sum = 0;
        for (const { gte, lt } of ranges) {
          for (const at = sdsl.lowerBound(gte); at.pointer[0] < lt; at.next()) {
            sum = mix(sum, at.pointer[1]);
          }
        }
        return sum;
      });
    }
  }

  if (wants("remove")) {
    // Putting the keys back is what lets each round start from a full map.
    await row("remove and insert again", some.length, () => {
      for (const key of some) ours.remove(key);
      const { size } = ours;
      for (const key of some) ours.insert(key, 0);
      return size;
    }, () => {
      for (const key of some) btree.delete(key);
      const { size } = btree;
      for (const key of some) btree.set(key, 0);
      return size;
    }, () => {
      for (const key of some) sdsl.eraseElementByKey(key);
      const size = sdsl.size();
      for (const key of some) sdsl.setElement(key, 0);
      return size;
    });
  }

  if (wants("insert") && items > MAX_REFILLED) {
    const name = btreeTime < sdslTime ? "sorted-btree" : "js-sdsl";
    report({
      work: `SortedMap insert, ${what}`,
      unit: "ns",
      ours: ourTime * 1e6 / items,
      peer: { name, value: Math.min(btreeTime, sdslTime) * 1e6 / items },
      atMost: 1,
    });
  } else if (wants("insert")) {
    await row(
      "insert",
      items,
      () => fill.ours().size,
      () => fill.btree().size,
      () => fill.sdsl().size(),
    );
  }

  if (wants("memory") && !compare) {
    report({
      work: `SortedMap memory, ${what}`,
      unit: "B",
      ours: (withAll - withPeers) / items,
      peer: { name: "sorted-btree", value: (withBtree - bare) / items },
      atMost: 1,
    });
  }
}
