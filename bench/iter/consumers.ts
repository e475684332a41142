// Pipelines that together use every other way of consuming.
import { Err, Iter, Monoid, Ok } from "@ochre/std";
import * as E from "es-toolkit";
import _ from "lodash";
import * as R from "remeda";
import { add, type Inputs, type Order, type Pipeline } from "./pipeline.ts";

export function consumerPipelines(inputs: Inputs): Pipeline[] {
  return [...pulling(inputs), ...summarising(inputs), ...searching(inputs)];
}

function pulling({ xs, words }: Inputs): Pipeline[] {
  return [{
    name: "`for…of` over filter and map",
    ours() {
      let sum = 0;
      for (
        const x of Iter.from(xs).filter((x) => x % 2 === 0).map((x) => x * 3)
      ) {
        sum += x;
      }
      return sum;
    },
    hand() {
      let sum = 0;
      for (let i = 0; i < xs.length; i++) if (xs[i] % 2 === 0) sum += xs[i] * 3;
      return sum;
    },
    peers: {
      "Array methods"() {
        let sum = 0;
        for (const x of xs.filter((x) => x % 2 === 0).map((x) => x * 3)) {
          sum += x;
        }
        return sum;
      },
      "iterator helpers"() {
        let sum = 0;
        for (
          const x of xs.values().filter((x) => x % 2 === 0).map((x) => x * 3)
        ) {
          sum += x;
        }
        return sum;
      },
    },
  }, {
    name: "spread of filter and map",
    ours: () => [...Iter.from(xs).filter((x) => x > 500).map((x) => x - 500)],
    hand() {
      const out = [];
      for (let i = 0; i < xs.length; i++) {
        if (xs[i] > 500) out.push(xs[i] - 500);
      }
      return out;
    },
    peers: {
      "Array methods": () => xs.filter((x) => x > 500).map((x) => x - 500),
      lodash: () =>
        _(xs).filter((x: number) => x > 500).map((x: number) => x - 500)
          .value(),
      "iterator helpers": () => [
        ...xs.values().filter((x) => x > 500).map((x) => x - 500),
      ],
    },
  }, {
    name: "filter, collect into a Set",
    ours: () =>
      Iter.from(words).filter((w) => w.length > 5).collect((all) =>
        new Set(all)
      ),
    hand() {
      const set = new Set();
      for (let i = 0; i < words.length; i++) {
        if (words[i].length > 5) set.add(words[i]);
      }
      return set;
    },
    peers: {
      "Array methods": () => new Set(words.filter((w) => w.length > 5)),
      "iterator helpers": () =>
        new Set(words.values().filter((w) => w.length > 5)),
    },
  }, {
    name: "a cursor over filter",
    ours() {
      const cursor = Iter.from(xs).filter((x) => x > 500).cursor();
      let sum = 0;
      for (let x; (x = cursor.next()).isSome();) sum += x.value;
      return sum;
    },
    hand() {
      let sum = 0;
      for (let i = 0; i < xs.length; i++) if (xs[i] > 500) sum += xs[i];
      return sum;
    },
    peers: {
      "iterator helpers"() {
        const iterator = xs.values().filter((x) => x > 500);
        let sum = 0;
        for (let x; !(x = iterator.next()).done;) sum += x.value;
        return sum;
      },
    },
  }];
}

function summarising({ xs, orders }: Inputs): Pipeline[] {
  const ids = new Set(xs.keys());
  return [{
    name: "maxByKey and minByKey",
    ours: () => [
      Iter.from(orders).maxByKey((o) => o.price).unwrap().price,
      Iter.from(orders).minByKey((o) => o.price).unwrap().price,
    ],
    hand() {
      let [max, min] = [orders[0], orders[0]];
      for (const o of orders) if (o.price >= max.price) max = o;
      for (const o of orders) if (o.price < min.price) min = o;
      return [max.price, min.price];
    },
    peers: {
      lodash: () => [
        _.maxBy(orders, (o: Order) => o.price).price,
        _.minBy(orders, (o: Order) => o.price).price,
      ],
      "es-toolkit": () => [
        E.maxBy(orders, (o) => o.price)?.price,
        E.minBy(orders, (o) => o.price)?.price,
      ],
    },
  }, {
    name: "map, minMax",
    ours: () => Iter.from(orders).map((o) => o.price).minMax().unwrap(),
    hand() {
      let [min, max] = [Infinity, -Infinity];
      for (let i = 0; i < orders.length; i++) {
        const { price } = orders[i];
        if (price < min) min = price;
        if (price > max) max = price;
      }
      return [min, max];
    },
    peers: {
      lodash() {
        const prices = _.map(orders, (o: Order) => o.price);
        return [_.min(prices), _.max(prices)];
      },
    },
  }, {
    name: "filter, groupBy",
    ours: () =>
      Iter.from(orders).filter((o) => o.isPaid).groupBy((o) => o.customer),
    hand() {
      const groups = new Map<string, Order[]>();
      for (let i = 0; i < orders.length; i++) {
        const o = orders[i];
        if (!o.isPaid) continue;
        const group = groups.get(o.customer);
        if (group) group.push(o);
        else groups.set(o.customer, [o]);
      }
      return groups;
    },
    peers: {
      "Array methods": () =>
        Map.groupBy(orders.filter((o) => o.isPaid), (o) => o.customer),
      "es-toolkit": () =>
        new Map(Object.entries(
          E.groupBy(orders.filter((o) => o.isPaid), (o) => o.customer),
        )),
    },
  }, {
    name: "countsBy and foldMapBy",
    ours: () => [
      Iter.from(orders).countsBy((o) => o.customer),
      Iter.from(orders).foldMapBy(
        (o) => o.customer,
        Monoid.sum,
        (o) => o.price,
      ),
    ],
    hand() {
      const [counts, sums] = [new Map(), new Map()];
      for (const { customer } of orders) {
        counts.set(customer, (counts.get(customer) ?? 0) + 1);
      }
      for (const { customer, price } of orders) {
        sums.set(customer, (sums.get(customer) ?? 0) + price);
      }
      return [counts, sums];
    },
    peers: {
      "es-toolkit": () =>
        [
          E.countBy(orders, (o) => o.customer),
          E.mapValues(
            E.groupBy(orders, (o) => o.customer),
            (group) => E.sumBy(group, (o) => o.price),
          ),
        ].map((record) => new Map(Object.entries(record))),
    },
  }, {
    name: "map, partition",
    ours: () => Iter.from(xs).map((x) => x - 500).partition((x) => x < 0),
    hand() {
      const [below, rest]: number[][] = [[], []];
      for (let i = 0; i < xs.length; i++) {
        if (xs[i] < 500) below.push(xs[i] - 500);
        else rest.push(xs[i] - 500);
      }
      return [below, rest];
    },
    peers: {
      lodash: () =>
        _(xs).map((x: number) => x - 500).partition((x: number) => x < 0)
          .value(),
      "es-toolkit": () => E.partition(xs.map((x) => x - 500), (x) => x < 0),
      remeda: () => R.partition(R.map(xs, (x) => x - 500), (x) => x < 0),
    },
  }, {
    name: "filter, forEach on a Set",
    ours() {
      let sum = 0;
      Iter.from(ids).filter((id) => id % 3 === 0).forEach((id) => sum ^= id);
      return sum;
    },
    hand() {
      let sum = 0;
      for (const id of ids) if (id % 3 === 0) sum ^= id;
      return sum;
    },
    peers: {
      "Array methods"() {
        let sum = 0;
        [...ids].filter((id) => id % 3 === 0).forEach((id) => sum ^= id);
        return sum;
      },
      "iterator helpers"() {
        let sum = 0;
        ids.values().filter((id) => id % 3 === 0).forEach((id) => sum ^= id);
        return sum;
      },
    },
  }];
}

function searching({ xs }: Inputs): Pipeline[] {
  const copy = xs.slice();
  return [{
    name: "map, then find, rfind and contains",
    ours() {
      const doubled = Iter.from(xs).map((x) => x * 2);
      return [
        doubled.find((x) => x > 5000).isSome(),
        doubled.rfind((x) => x < 0).isSome(),
        doubled.contains(7),
      ];
    },
    hand() {
      let [large, negative, seven] = [false, false, false];
      for (let i = 0; i < xs.length && !large; i++) large = xs[i] * 2 > 5000;
      for (let i = xs.length - 1; i >= 0 && !negative; i--) {
        negative = xs[i] * 2 < 0;
      }
      for (let i = 0; i < xs.length && !seven; i++) seven = xs[i] * 2 === 7;
      return [large, negative, seven];
    },
    peers: {
      "Array methods"() {
        const doubled = xs.map((x) => x * 2);
        return [
          doubled.find((x) => x > 5000) !== undefined,
          doubled.findLast((x) => x < 0) !== undefined,
          doubled.includes(7),
        ];
      },
    },
  }, {
    name: "eq",
    ours: () => Iter.from(xs).eq(copy),
    hand() {
      for (let i = 0; i < xs.length; i++) if (xs[i] !== copy[i]) return false;
      return xs.length === copy.length;
    },
    peers: {
      "Array methods": () =>
        xs.length === copy.length && xs.every((x, i) => x === copy[i]),
      lodash: () => _.isEqual(xs, copy),
      remeda: () => R.isShallowEqual(xs, copy),
    },
  }, {
    name: "filter, tryFold",
    ours: () =>
      Iter.from(xs).filter((x) => x > 99)
        .tryFold(0, (sum, x) => x > 5000 ? Err(x) : Ok(sum + x)),
    hand() {
      let sum = 0;
      for (let i = 0; i < xs.length; i++) {
        if (xs[i] <= 99) continue;
        if (xs[i] > 5000) return Err(xs[i]);
        sum += xs[i];
      }
      return Ok(sum);
    },
    peers: {
      "Array methods"() {
        const kept = xs.filter((x) => x > 99);
        const bad = kept.find((x) => x > 5000);
        return bad === undefined ? Ok(kept.reduce(add, 0)) : Err(bad);
      },
    },
  }];
}
