// Parts: heap, deque, words, vec, map, memory, misses; or one size of one, such as
// heap-small or heap-large.
import { Deque, HashMap, HashSet, Heap, Vec } from "@ochre/std";
import Denque from "denque";
import { PriorityQueue } from "js-sdsl";
import { Heap as MnemonistHeap } from "mnemonist";
import TinyQueue from "tinyqueue";
import { race, report, wants } from "../harness.ts";
import { bytesOf, mix, randomIntegers, type Size } from "../keys.ts";

const ascending = (a: number, b: number) => a - b;

async function heap({ items, label, rounds }: Size) {
  const numbers = randomIntegers(items);
  await race({
    work: `Heap push and pop, ${label}`,
    items,
    rounds: Math.ceil(rounds / 2),
    ours() {
      const heap = new Heap(ascending);
      for (let i = 0; i < items; i++) heap.push(numbers[i]);
      let sum = 0;
      while (!heap.isEmpty()) sum = mix(sum, heap.pop().unwrap());
      return sum;
    },
    against: [{
      atMost: 1,
      peers: {
        mnemonist() {
          const heap = new MnemonistHeap(ascending);
          for (let i = 0; i < items; i++) heap.push(numbers[i]);
          let sum = 0;
          while (heap.size > 0) sum = mix(sum, heap.pop()!);
          return sum;
        },
        "js-sdsl"() {
          const heap = new PriorityQueue<number>([], ascending);
          for (let i = 0; i < items; i++) heap.push(numbers[i]);
          let sum = 0;
          while (!heap.empty()) sum = mix(sum, heap.pop()!);
          return sum;
        },
        tinyqueue() {
          const heap = new TinyQueue<number>([], ascending);
          for (let i = 0; i < items; i++) heap.push(numbers[i]);
          let sum = 0;
          while (heap.length > 0) sum = mix(sum, heap.pop()!);
          return sum;
        },
      },
    }],
  });

  const [full, theirs] = [Heap.from(numbers), MnemonistHeap.from(numbers)];
  await race({
    work: `the least ten of a Heap, which keeps them, ${label}`,
    items: 1,
    ours: () => full.iter().take(10).collect(),
    against: [{
      peers: {
        "mnemonist, popping and pushing back"() {
          const least = Array.from({ length: 10 }, () => theirs.pop()!);
          for (const item of least) theirs.push(item);
          return least;
        },
      },
    }],
  });
}

async function deque({ items, label, rounds }: Size) {
  for (const backlog of [items, 1000]) {
    const shape = backlog === items ? "filled, then drained" : "1,000 waiting";
    await race({
      work: `Deque as a queue (${shape}), ${label}`,
      items,
      rounds,
      ours() {
        const queue = new Deque<number>();
        let sum = 0;
        for (let i = 0; i < items; i++) {
          queue.pushBack(i);
          if (i >= backlog) sum = mix(sum, queue.popFront().unwrap());
        }
        while (!queue.isEmpty()) sum = mix(sum, queue.popFront().unwrap());
        return sum;
      },
      against: [{
        atMost: 1,
        peers: {
          denque() {
            const queue = new Denque<number>();
            let sum = 0;
            for (let i = 0; i < items; i++) {
              queue.push(i);
              if (i >= backlog) sum = mix(sum, queue.shift()!);
            }
            while (!queue.isEmpty()) sum = mix(sum, queue.shift()!);
            return sum;
          },
        },
      }],
    });
  }
}

async function words({ items, label, rounds }: Size) {
  // Zipf's law: a word's frequency falls with its rank.
  const vocabulary = items / 10;
  const text = randomIntegers(items)
    .map((n) => `w${Math.floor(vocabulary ** (n / 2 ** 30)).toString(36)}`)
    .join(" ").split(" ");
  await race({
    work: `counting words with \`entry\`, ${label}`,
    items,
    rounds,
    ours() {
      const counts = new HashMap<string, number>();
      for (const word of text) {
        counts.entry(word).andModify((count) => count + 1).orInsert(1);
      }
      return [counts.size, counts.get("w1").unwrap()];
    },
    against: [{
      atMost: 1.3,
      peers: {
        "a Map loop"() {
          const counts = new Map<string, number>();
          for (const word of text) {
            counts.set(word, (counts.get(word) ?? 0) + 1);
          }
          return [counts.size, counts.get("w1")];
        },
      },
    }],
  });
}

async function vec({ items, label, rounds }: Size) {
  const array = randomIntegers(items);
  const vec = Vec.from(array);
  await race({
    work: `Vec push, ${label}`,
    items,
    rounds,
    ours() {
      const vec = new Vec<number>();
      for (let i = 0; i < items; i++) vec.push(i);
      return vec.asArray();
    },
    against: [{
      atMost: 1.2,
      peers: {
        Array() {
          const array = [];
          for (let i = 0; i < items; i++) array.push(i);
          return array;
        },
      },
    }],
  });
  await race({
    work: `Vec get, ${label}`,
    items,
    rounds,
    ours() {
      let sum = 0;
      for (let i = 0; i < items; i++) sum = mix(sum, vec.get(i).unwrapOr(0));
      return sum;
    },
    against: [{
      atMost: 1.2,
      peers: {
        Array() {
          let sum = 0;
          for (let i = 0; i < items; i++) sum = mix(sum, array[i] ?? 0);
          return sum;
        },
      },
    }],
  });
}

async function map({ items, label, rounds }: Size) {
  const keys = randomIntegers(items).map((n) => n.toString(36));
  const ours = () => {
    const map = new HashMap<string, number>();
    for (let i = 0; i < items; i++) map.insert(keys[i], i);
    return map;
  };
  const native = () => {
    const map = new Map<string, number>();
    for (let i = 0; i < items; i++) map.set(keys[i], i);
    return map;
  };
  await race({
    work: `HashMap insert, ${label}`,
    items,
    rounds,
    ours: () => ours().size,
    against: [{ atMost: 1.2, peers: { Map: () => native().size } }],
  });

  const [ourMap, nativeMap] = [ours(), native()];
  const wanted = keys.map((key, i) => i % 10 === 0 ? `-${key}` : key);
  await race({
    work: `HashMap get (one in ten misses), ${label}`,
    items,
    rounds,
    ours() {
      let sum = 0;
      for (const key of wanted) sum = mix(sum, ourMap.get(key).unwrapOr(0));
      return sum;
    },
    against: [{
      atMost: 1.2,
      peers: {
        Map() {
          let sum = 0;
          for (const key of wanted) sum = mix(sum, nativeMap.get(key) ?? 0);
          return sum;
        },
      },
    }],
  });
}

// Once a read has given `None` anywhere in a process, V8 allocates each `Some`
// of that method. This part shows that cost, and so has to come last.
async function misses({ items, label, rounds }: Size) {
  await race({
    work: `Deque as a queue (popped until \`None\` every 1,000), ${label}`,
    items,
    rounds,
    ours() {
      const queue = new Deque<number>();
      let sum = 0;
      for (let done = 0; done < items; done += 1000) {
        for (let i = 0; i < 1000; i++) queue.pushBack(i);
        for (let next; (next = queue.popFront()).isSome();) {
          sum = mix(sum, next.value);
        }
      }
      return sum;
    },
    against: [{
      atMost: 1,
      peers: {
        denque() {
          const queue = new Denque<number>();
          let sum = 0;
          for (let done = 0; done < items; done += 1000) {
            for (let i = 0; i < 1000; i++) queue.push(i);
            for (let next; (next = queue.shift()) !== undefined;) {
              sum = mix(sum, next);
            }
          }
          return sum;
        },
      },
    }],
  });
}

function memory({ items, label }: Size) {
  function filled<C>(collection: C, add: (to: C, item: number) => void): C {
    for (let i = 0; i < items; i++) add(collection, i);
    return collection;
  }
  const makers = {
    Array: () => filled<number[]>([], (to, i) => to.push(i)),
    Map: () => filled(new Map(), (to, i) => to.set(i, i)),
    Set: () => filled(new Set(), (to, i) => to.add(i)),
    Vec: () => filled(new Vec<number>(), (to, i) => to.push(i)),
    Deque: () => filled(new Deque<number>(), (to, i) => to.pushBack(i)),
    Heap: () => filled(new Heap<number>(), (to, i) => to.push(i)),
    HashMap: () => filled(new HashMap(), (to, i) => to.insert(i, i)),
    HashSet: () => filled(new HashSet(), (to, i) => to.insert(i)),
  };
  // The lesser of two, because the first also frees what earlier parts left.
  const perItem = (make: () => unknown) =>
    Math.min(bytesOf(make), bytesOf(make)) / items;
  const rows = [
    ["Vec", "Array"],
    ["Deque", "Array"],
    ["Heap", "Array"],
    ["HashMap", "Map"],
    ["HashSet", "Set"],
  ] as const;
  for (const [ours, native] of rows) {
    report({
      work: `${ours} memory, ${label}`,
      unit: "B",
      ours: perItem(makers[ours]),
      peer: { name: native, value: perItem(makers[native]) },
      atMost: 1.1,
    });
  }

  const drained = {
    Deque: () => filled(makers.Deque(), (from) => from.popFront()),
    Heap: () => filled(makers.Heap(), (from) => from.pop()),
  };
  for (const name of ["Deque", "Heap"] as const) {
    report({
      work: `${name} memory once drained, ${label}`,
      unit: "B",
      ours: perItem(drained[name]),
      peer: { name: "when full", value: perItem(makers[name]) },
      atMost: 0.01,
    });
  }
}

const sizes: Record<string, Size> = {
  small: { items: 200_000, label: "200,000 items", rounds: 21 },
  large: { items: 2_000_000, label: "2 million items", rounds: 5 },
};

const parts = { heap, deque, words, vec, map, memory, misses };
for (const [name, part] of Object.entries(parts)) {
  for (const [sizeName, size] of Object.entries(sizes)) {
    if (wants(name) || wants(`${name}-${sizeName}`)) await part(size);
  }
}
