// Pipelines of the commonest stages, over items of different types.
import { Iter } from "@ochre/std";
import { iterate } from "iterare";
import _ from "lodash";
import * as R from "remeda";
import type { Pipeline } from "./pipeline.ts";

/** Makes every library's call sites see many pipelines before any is timed. */
export function warmUpAsARealProgramWould(): void {
  for (const size of [20, 1000]) {
    const all = pipelines(size);
    // V8 may box the numbers of an array that a library reads, and the hand
    // loops would stay slow from having seen those.
    const untouched = pipelines(size);
    const numbers = Array.from({ length: size }, (_, i) => i);
    // Often enough for the shapes to have earned their shared loops.
    for (let round = 0; round < (size === 20 ? 12_000 : 200); round++) {
      runLookAlikes(numbers);
      for (const { hand } of untouched) hand();
      for (const { ours, peers } of all) {
        for (const run of [ours, ...Object.values(peers)]) run();
      }
    }
  }
}

// Small pipelines of one shape share a loop, so each shape gets other callbacks too.
function runLookAlikes(xs: number[]): void {
  const numbers = Iter.from(xs);
  numbers.filter((x) => x > 3).map(String).fold(0, (a, x) => a + x.length);
  numbers.filter((x) => x > 4).map((x) => [x]).filter((x) => x[0] > 9).map(
    String,
  ).collect();
  numbers.flatMap((x) => [x / 2]).skip(1).take(9).fold(1, (a, x) => a * x);
  numbers.exclude((x) => x > 9).map((x) => -x).any((x) => x > 0);
  numbers.map((x) => x / 3).filter((x) => x < 5).sum();
  Iter.range(0, xs.length).map((x) => `${x}`).filter((x) => x > "1").max();
}

export function pipelines(size: number): Pipeline[] {
  const integers = Array.from({ length: size }, (_, i) => i * 7919 % 1009);
  return [
    onIntegers(integers),
    onRecords(integers),
    onNestedArrays(integers),
    onStrings(integers),
    onFloats(integers),
    onRange(size),
  ];
}

function onIntegers(xs: number[]): Pipeline {
  return {
    name: "filter, map, fold on integers",
    ours: () =>
      Iter.from(xs).filter((x) => x % 2 === 0).map((x) => x * 3).fold(
        0,
        (a, x) => a + x,
      ),
    hand() {
      let sum = 0;
      for (let i = 0; i < xs.length; i++) if (xs[i] % 2 === 0) sum += xs[i] * 3;
      return sum;
    },
    peers: {
      lodash: () =>
        _(xs).filter((x: number) => x % 2 === 0).map((x: number) => x * 3)
          .reduce((a: number, x: number) => a + x, 0),
      remeda: () =>
        R.pipe(
          xs,
          R.filter((x) => x % 2 === 0),
          R.map((x) => x * 3),
          R.reduce((a, x) => a + x, 0),
        ),
      iterare: () =>
        iterate(xs).filter((x) => x % 2 === 0).map((x) => x * 3).reduce(
          (a, x) => a + x,
          0,
        ),
      "iterator helpers": () =>
        xs.values().filter((x) => x % 2 === 0).map((x) => x * 3).reduce(
          (a, x) => a + x,
          0,
        ),
    },
  };
}

function onRecords(integers: number[]): Pipeline {
  const orders = integers.map((n, id) => ({
    id,
    isPaid: n % 3 > 0,
    price: n,
    quantity: n % 5,
  }));
  type Order = typeof orders[number];
  type Line = { id: number; total: number };
  return {
    name: "four stages on records, collect",
    ours: () =>
      Iter.from(orders).filter((o) => o.isPaid).map((o) => ({
        id: o.id,
        total: o.price * o.quantity,
      })).filter((l) => l.total > 1500).map((l) => l.id).collect(),
    hand() {
      const ids = [];
      for (let i = 0; i < orders.length; i++) {
        const o = orders[i];
        if (o.isPaid && o.price * o.quantity > 1500) ids.push(o.id);
      }
      return ids;
    },
    peers: {
      lodash: () =>
        _(orders).filter((o: Order) => o.isPaid).map((o: Order) => ({
          id: o.id,
          total: o.price * o.quantity,
        })).filter((l: Line) => l.total > 1500).map((l: Line) => l.id).value(),
      remeda: () =>
        R.pipe(
          orders,
          R.filter((o) => o.isPaid),
          R.map((o) => ({ id: o.id, total: o.price * o.quantity })),
          R.filter((l) => l.total > 1500),
          R.map((l) => l.id),
        ),
      iterare: () =>
        iterate(orders).filter((o) => o.isPaid).map((o) => ({
          id: o.id,
          total: o.price * o.quantity,
        })).filter((l) => l.total > 1500).map((l) => l.id).toArray(),
      "iterator helpers": () =>
        orders.values().filter((o) => o.isPaid).map((o) => ({
          id: o.id,
          total: o.price * o.quantity,
        })).filter((l) => l.total > 1500).map((l) => l.id).toArray(),
    },
  };
}

function onNestedArrays(integers: number[]): Pipeline {
  const carts = Iter.from(integers).chunks(4).map((items) => ({ items }))
    .collect();
  const limit = integers.length - 5;
  return {
    name: "flatMap, skip, take, fold",
    ours: () =>
      Iter.from(carts).flatMap((c) => c.items).skip(3).take(limit).fold(
        0,
        (a, x) => a + x,
      ),
    hand() {
      let sum = 0;
      let seen = 0;
      for (let i = 0; i < carts.length; i++) {
        const { items } = carts[i];
        for (let j = 0; j < items.length; j++) {
          if (++seen > 3) sum += items[j];
          if (seen === limit + 3) return sum;
        }
      }
      return sum;
    },
    peers: {
      lodash: () =>
        _(carts).flatMap((c: { items: number[] }) => c.items).drop(3).take(
          limit,
        ).reduce((a: number, x: number) => a + x, 0),
      remeda: () =>
        R.pipe(
          carts,
          R.flatMap((c) => c.items),
          R.drop(3),
          R.take(limit),
          R.reduce((a, x) => a + x, 0),
        ),
      iterare: () =>
        iterate(carts).map((c) => c.items).flatten().drop(3).take(limit).reduce(
          (a, x) => a + x,
          0,
        ),
      "iterator helpers": () =>
        carts.values().flatMap((c) => c.items).drop(3).take(limit).reduce(
          (a, x) => a + x,
          0,
        ),
    },
  };
}

function onStrings(integers: number[]): Pipeline {
  const words = integers.map((n) => (n * n * n).toString(36));
  return {
    name: "exclude, map, any on strings",
    ours: () =>
      Iter.from(words).exclude((w) => w.length < 3).map((w) => w.charCodeAt(1))
        .any((c) => c > 200),
    hand() {
      for (let i = 0; i < words.length; i++) {
        if (words[i].length >= 3 && words[i].charCodeAt(1) > 200) return true;
      }
      return false;
    },
    peers: {
      lodash: () =>
        _(words).reject((w: string) => w.length < 3).map((w: string) =>
          w.charCodeAt(1)
        ).some((c: number) => c > 200),
      remeda: () =>
        R.pipe(
          words,
          R.filter((w) => w.length >= 3),
          R.map((w) => w.charCodeAt(1)),
          R.find((c) => c > 200),
        ) !== undefined,
      iterare: () =>
        iterate(words).filter((w) => w.length >= 3).map((w) => w.charCodeAt(1))
          .some((c) => c > 200),
      "iterator helpers": () =>
        words.values().filter((w) => w.length >= 3).map((w) => w.charCodeAt(1))
          .some((c) => c > 200),
    },
  };
}

function onFloats(integers: number[]): Pipeline {
  const xs = Float64Array.from(integers, (n) => n / 1009 - 0.25);
  return {
    name: "map, filter, sum on a Float64Array",
    ours: () =>
      Iter.from(xs).map((x) => x * x - 0.01).filter((x) => x > 0).sum(),
    hand() {
      let sum = 0;
      for (let i = 0; i < xs.length; i++) {
        const x = xs[i] * xs[i] - 0.01;
        if (x > 0) sum += x;
      }
      return sum;
    },
    // Remeda takes no typed arrays.
    peers: {
      lodash: () =>
        _(xs).map((x: number) => x * x - 0.01).filter((x: number) => x > 0)
          .sum(),
      iterare: () =>
        iterate(xs).map((x) => x * x - 0.01).filter((x) => x > 0).reduce(
          (a, x) => a + x,
          0,
        ),
      "iterator helpers": () =>
        xs.values().map((x) => x * x - 0.01).filter((x) => x > 0).reduce(
          (a, x) => a + x,
          0,
        ),
    },
  };
}

function onRange(size: number): Pipeline {
  // The cheapest lazy range that the peers without one can have.
  const indices = new Array(size);
  return {
    name: "range, map, filter, max",
    ours: () =>
      Iter.range(0, size).map((i) => i * 31 & 1023).filter((x) => x % 3 > 0)
        .max().unwrap(),
    hand() {
      let max = -1;
      for (let i = 0; i < size; i++) {
        const x = i * 31 & 1023;
        if (x % 3 > 0 && x > max) max = x;
      }
      return max;
    },
    peers: {
      lodash: () =>
        _(_.range(size)).map((i: number) => i * 31 & 1023).filter((x: number) =>
          x % 3 > 0
        ).max(),
      remeda: () =>
        R.pipe(
          R.range(0, size),
          R.map((i) => i * 31 & 1023),
          R.filter((x) => x % 3 > 0),
          R.reduce((a, x) => x > a ? x : a, -1),
        ),
      iterare: () =>
        iterate(indices.keys()).map((i) => i * 31 & 1023).filter((x) =>
          x % 3 > 0
        ).reduce((a, x) => x > a ? x : a, -1),
      "iterator helpers": () =>
        indices.keys().map((i) => i * 31 & 1023).filter((x) => x % 3 > 0)
          .reduce((a, x) => x > a ? x : a, -1),
    },
  };
}
