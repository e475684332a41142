// Pipelines that together use every adapter that basic.ts does not.
import { Err, Iter, None, Ok, type Result, Some } from "@ochre/std";
import * as E from "es-toolkit";
import _ from "lodash";
import * as R from "remeda";
import { add, type Inputs, type Order, type Pipeline } from "./pipeline.ts";

export function adapterPipelines(inputs: Inputs): Pipeline[] {
  return [
    ...combining(inputs),
    ...grouping(inputs),
    ...selecting(inputs),
    ...ordering(inputs),
    ...onResults(inputs),
  ];
}

function combining({ xs, ys, words }: Inputs): Pipeline[] {
  const side = xs.slice(0, Math.round(Math.sqrt(xs.length)));
  const few = xs.slice(0, Math.round(Math.sqrt(xs.length / 1.5)));
  const week = [1, 2, 3, 4, 5, 0, 0];
  return [{
    name: "zip, map, sum",
    ours: () => Iter.from(xs).zip(ys).map(([x, y]) => x * y).sum(),
    hand() {
      let sum = 0;
      for (let i = 0; i < xs.length; i++) sum += xs[i] * ys[i];
      return sum;
    },
    peers: {
      "Array methods": () => xs.map((x, i) => x * ys[i]).reduce(add, 0),
      lodash: () => _.sum(_.zipWith(xs, ys, (x: number, y: number) => x * y)),
      "es-toolkit": () => E.sum(E.zipWith(xs, ys, (x, y) => x * y)),
      remeda: () => R.sum(R.zipWith(xs, ys, (x, y) => x * y)),
    },
  }, {
    name: "zipLongest, filter, count",
    ours: () =>
      Iter.from(xs).zipLongest(ys)
        .filter(([x, y]) => x.unwrapOr(0) > y.unwrapOr(0)).count(),
    hand() {
      let count = 0;
      for (let i = 0; i < Math.max(xs.length, ys.length); i++) {
        if ((xs[i] ?? 0) > (ys[i] ?? 0)) count++;
      }
      return count;
    },
    peers: {
      lodash: () => _.zip(xs, ys).filter(([x = 0, y = 0]) => x > y).length,
      "es-toolkit": () =>
        E.zip(xs, ys).filter(([x = 0, y = 0]) => x > y).length,
    },
  }, {
    name: "chain, enumerate, filterMap, last",
    ours: () =>
      Iter.from(xs).chain(ys).enumerate()
        .filterMap(([i, x]) => x > 900 ? Some(i) : None).last().unwrapOr(-1),
    hand() {
      let last = -1;
      for (let i = 0; i < xs.length; i++) if (xs[i] > 900) last = i;
      for (let i = 0; i < ys.length; i++) if (ys[i] > 900) last = xs.length + i;
      return last;
    },
    peers: {
      "Array methods": () =>
        xs.concat(ys).map((x, i) => x > 900 ? i : -1).filter((i) => i >= 0)
          .at(-1) ?? -1,
      lodash: () =>
        _(xs).concat(ys).map((x: number, i: number) => x > 900 ? i : -1)
          .filter((i: number) => i >= 0).last() ?? -1,
    },
  }, {
    name: "intersperse, join",
    ours: () => Iter.from(words).intersperse(" ").join(""),
    hand() {
      const parts = [];
      for (let i = 0; i < words.length; i++) {
        if (i > 0) parts.push(" ");
        parts.push(words[i]);
      }
      return parts.join("");
    },
    peers: {
      "Array methods": () =>
        words.flatMap((word, i) => i > 0 ? [" ", word] : word).join(""),
      lodash: () =>
        _.flatMap(
          words,
          (word: string, i: number) => i > 0 ? [" ", word] : word,
        )
          .join(""),
    },
  }, {
    name: "cycle, take, scan, position",
    ours: () =>
      Iter.from(week).cycle().take(xs.length).scan(0, (total, n) => total + n)
        .position((total) => total > 1e9).unwrapOr(-1),
    hand() {
      for (let i = 0, total = 0; i < xs.length; i++) {
        if ((total += week[i % week.length]) > 1e9) return i;
      }
      return -1;
    },
    peers: {
      "Array methods"() {
        let total = 0;
        return xs.map((_, i) => total += week[i % week.length])
          .findIndex((total) => total > 1e9);
      },
      remeda: () =>
        R.pipe(
          R.times(xs.length, (i) => week[i % week.length]),
          R.mapWithFeedback(add, 0),
          R.findIndex((total) => total > 1e9),
        ),
    },
  }, {
    name: "cartesianProduct, filter, count",
    ours: () =>
      Iter.from(side).cartesianProduct(side).filter(([a, b]) => a + b > 1000)
        .count(),
    hand() {
      let count = 0;
      for (const a of side) for (const b of side) if (a + b > 1000) count++;
      return count;
    },
    peers: {
      "Array methods": () =>
        side.flatMap((a) => side.map((b) => [a, b]))
          .filter(([a, b]) => a + b > 1000).length,
      "iterator helpers": () =>
        side.values().flatMap((a) => side.values().map((b) => [a, b]))
          .filter(([a, b]) => a + b > 1000).reduce((count) => count + 1, 0),
    },
  }, {
    name: "combinations and permutations, filter, count",
    ours: () =>
      Iter.from(few).combinations(2).filter(([a, b]) => a + b > 1000).count() +
      Iter.from(few).permutations(2).filter(([a, b]) => a - b > 100).count(),
    hand() {
      let count = 0;
      for (let i = 0; i < few.length; i++) {
        for (let j = i + 1; j < few.length; j++) {
          if (few[i] + few[j] > 1000) count++;
        }
      }
      for (let i = 0; i < few.length; i++) {
        for (let j = 0; j < few.length; j++) {
          if (i !== j && few[i] - few[j] > 100) count++;
        }
      }
      return count;
    },
    peers: {
      "Array methods": () =>
        few.flatMap((a, i) => few.slice(i + 1).map((b) => [a, b]))
          .filter(([a, b]) => a + b > 1000).length +
        few.flatMap((a, i) => few.toSpliced(i, 1).map((b) => [a, b]))
          .filter(([a, b]) => a - b > 100).length,
    },
  }];
}

function grouping({ xs }: Inputs): Pipeline[] {
  return [{
    name: "windows(2), filter, count",
    ours: () => Iter.from(xs).windows(2).filter(([a, b]) => b > a).count(),
    hand() {
      let count = 0;
      for (let i = 1; i < xs.length; i++) if (xs[i] > xs[i - 1]) count++;
      return count;
    },
    peers: {
      "Array methods": () => xs.filter((x, i) => i > 0 && x > xs[i - 1]).length,
      "es-toolkit": () => E.windowed(xs, 2).filter(([a, b]) => b > a).length,
    },
  }, {
    name: "windows(5), map, max",
    ours: () =>
      Iter.from(xs).windows(5).map((w) => w.reduce((a, b) => a + b)).max()
        .unwrapOr(0),
    hand() {
      let max = 0;
      for (let i = 0; i + 5 <= xs.length; i++) {
        let sum = 0;
        for (let j = i; j < i + 5; j++) sum += xs[j];
        if (sum > max) max = sum;
      }
      return max;
    },
    peers: {
      "es-toolkit": () =>
        E.windowed(xs, 5).map((w) => w.reduce((a, b) => a + b))
          .reduce((a, b) => Math.max(a, b), 0),
    },
  }, {
    name: "chunks(8), map, sum",
    ours: () => Iter.from(xs).chunks(8).map((c) => c[0] * c.length).sum(),
    hand() {
      let sum = 0;
      for (let i = 0; i < xs.length; i += 8) {
        const chunk = xs.slice(i, i + 8);
        sum += chunk[0] * chunk.length;
      }
      return sum;
    },
    peers: {
      lodash: () => _(xs).chunk(8).map((c: number[]) => c[0] * c.length).sum(),
      "es-toolkit": () => E.sumBy(E.chunk(xs, 8), (c) => c[0] * c.length),
      remeda: () => R.sumBy(R.chunk(xs, 8), (c) => c[0] * c.length),
    },
  }, {
    name: "chunksExact(2), unzip",
    ours: () =>
      (Iter.from(xs).chunksExact(2) as Iter<[number, number]>).unzip(),
    hand() {
      const [left, right]: number[][] = [[], []];
      for (let i = 0; i + 1 < xs.length; i += 2) {
        left.push(xs[i]);
        right.push(xs[i + 1]);
      }
      return [left, right];
    },
    peers: {
      lodash: () => _.unzip(_.chunk(xs, 2)),
      "es-toolkit": () => E.unzip(E.chunk(xs, 2)),
    },
  }, {
    name: "chunkBy, maxBy",
    ours: () =>
      Iter.from(xs).chunkBy((a, b) => a < b)
        .maxBy((a, b) => a.length - b.length).unwrap(),
    hand() {
      let longest: number[] = [];
      let run: number[] = [];
      for (let i = 0; i < xs.length; i++) {
        run.push(xs[i]);
        if (i + 1 < xs.length && xs[i] < xs[i + 1]) continue;
        if (run.length >= longest.length) longest = run;
        run = [];
      }
      return longest;
    },
    peers: {
      "Array methods": () =>
        xs.reduce((runs: number[][], x, i) => {
          if (i > 0 && xs[i - 1] < x) runs[runs.length - 1].push(x);
          else runs.push([x]);
          return runs;
        }, []).reduce((a, b) => b.length >= a.length ? b : a),
    },
  }];
}

function selecting({ xs, words, orders }: Inputs): Pipeline[] {
  const rows = E.chunk(xs, 5);
  return [{
    name: "map, dedup, count",
    ours: () => Iter.from(xs).map((x) => x >> 8).dedup().count(),
    hand() {
      let count = 0;
      for (let i = 0, last = -1; i < xs.length; i++) {
        if (xs[i] >> 8 !== last) count++;
        last = xs[i] >> 8;
      }
      return count;
    },
    peers: {
      "Array methods": () =>
        xs.map((x) => x >> 8).filter((x, i, all) => i === 0 || x !== all[i - 1])
          .length,
      lodash: () => _(xs).map((x: number) => x >> 8).sortedUniq().size(),
    },
  }, {
    name: "dedupBy, uniqueBy, map, unique, collect",
    ours: () =>
      Iter.from(orders).dedupBy((a, b) => a.isPaid === b.isPaid)
        .uniqueBy((o) => o.customer).map((o) => o.price % 100).unique()
        .collect(),
    hand() {
      const [customers, cents] = [new Set(), new Set()];
      for (let i = 0; i < orders.length; i++) {
        const o = orders[i];
        if (i > 0 && o.isPaid === orders[i - 1].isPaid) continue;
        if (customers.has(o.customer)) continue;
        customers.add(o.customer);
        cents.add(o.price % 100);
      }
      return [...cents];
    },
    peers: {
      lodash: () =>
        _(orders).sortedUniqBy((o: Order) => o.isPaid)
          .uniqBy((o: Order) => o.customer).map((o: Order) => o.price % 100)
          .uniq().value(),
      "es-toolkit": () =>
        E.uniq(
          E.uniqBy(
            orders.filter((o, i) =>
              i === 0 || o.isPaid !== orders[i - 1].isPaid
            ),
            (o) => o.customer,
          ).map((o) => o.price % 100),
        ),
    },
  }, {
    name: "skipWhile, takeWhile, stepBy, inspect, all",
    ours() {
      let seen = 0;
      const areShort = Iter.from(words).skipWhile((w) => w.length > 5)
        .takeWhile((w) => w !== "").stepBy(2).inspect(() => seen++)
        .all((w) => w.length < 9);
      return [areShort, seen];
    },
    hand() {
      let [i, seen] = [0, 0];
      while (i < words.length && words[i].length > 5) i++;
      for (let n = 0; i < words.length && words[i] !== ""; i++) {
        if (n++ % 2 === 0 && (seen++, words[i].length >= 9)) {
          return [false, seen];
        }
      }
      return [true, seen];
    },
    peers: {
      lodash() {
        let seen = 0;
        const areShort = _(words).dropWhile((w: string) => w.length > 5)
          .takeWhile((w: string) => w !== "")
          .filter((_: string, i: number) => i % 2 === 0)
          .every((w: string) => (seen++, w.length < 9));
        return [areShort, seen];
      },
      "es-toolkit"() {
        let seen = 0;
        const areShort = E.takeWhile(
          E.dropWhile(words, (w) => w.length > 5),
          (w) => w !== "",
        ).filter((_, i) => i % 2 === 0).every((w) => (seen++, w.length < 9));
        return [areShort, seen];
      },
    },
  }, {
    name: "rev, flatten, mapWhile, reduce",
    ours: () =>
      Iter.from(rows).rev().flatten()
        .mapWhile((x) => x < 2000 ? Some(x + 1) : None)
        .reduce((a, b) => (a * 31 + b) & 0xffff).unwrap(),
    hand() {
      let hash = 0;
      for (let i = rows.length - 1; i >= 0; i--) {
        for (const x of rows[i]) {
          if (x >= 2000) return hash;
          hash = (hash * 31 + x + 1) & 0xffff;
        }
      }
      return hash;
    },
    peers: {
      lodash: () =>
        _(rows.toReversed()).flatten().takeWhile((x: number) => x < 2000)
          .map((x: number) => x + 1)
          .reduce((a: number, b: number) => (a * 31 + b) & 0xffff),
      "es-toolkit": () =>
        E.takeWhile(E.flatten(rows.toReversed()), (x) => x < 2000)
          .map((x) => x + 1).reduce((a, b) => (a * 31 + b) & 0xffff),
    },
  }];
}

function ordering({ xs, words, orders }: Inputs): Pipeline[] {
  const byPrice = (a: Order, b: Order) => a.price - b.price;
  return [{
    name: "sortByKey, collect",
    ours: () => Iter.from(orders).sortByKey((o) => o.price).collect(),
    hand: () => orders.slice().sort(byPrice),
    peers: {
      "Array methods": () => orders.toSorted(byPrice),
      lodash: () => _.sortBy(orders, (o: Order) => o.price),
      "es-toolkit": () => E.sortBy(orders, [(o) => o.price]),
      remeda: () => R.sortBy(orders, (o) => o.price),
    },
  }, {
    name: "sort, isSorted",
    ours: () => Iter.from(xs).sort().isSorted(),
    hand() {
      const sorted = xs.slice().sort((a, b) => a - b);
      for (let i = 1; i < xs.length; i++) {
        if (sorted[i - 1] > sorted[i]) return false;
      }
      return true;
    },
    peers: {
      "Array methods": () =>
        xs.toSorted((a, b) => a - b)
          .every((x, i, all) => i === 0 || all[i - 1] <= x),
    },
  }, {
    name: "sortByKey, take(10)",
    ours: () => Iter.from(orders).sortByKey((o) => o.price).take(10).collect(),
    hand() {
      const best: Order[] = [];
      for (let i = 0; i < orders.length; i++) {
        if (best.length === 10 && orders[i].price >= best[9].price) continue;
        best.push(orders[i]);
        best.sort(byPrice).splice(10);
      }
      return best;
    },
    peers: {
      remeda: () =>
        R.takeFirstBy(orders, 10, (o) => o.price, (o) => o.id)
          .sort((a, b) => byPrice(a, b) || a.id - b.id),
      "remeda, ties in any order": () =>
        R.takeFirstBy(orders, 10, (o) => o.price)
          .sort((a, b) => byPrice(a, b) || a.id - b.id),
    },
  }, {
    name: "sortBy, first",
    ours: () =>
      Iter.from(words).sortBy((a, b) => b.length - a.length).first().unwrap(),
    hand() {
      let best = words[0];
      for (let i = 1; i < words.length; i++) {
        if (words[i].length > best.length) best = words[i];
      }
      return best;
    },
    peers: {
      "es-toolkit": () => E.maxBy(words, (w) => w.length),
      remeda: () => R.firstBy(words, [(w) => w.length, "desc"]),
    },
  }];
}

function onResults({ xs }: Inputs): Pipeline[] {
  const results = xs.map((x): Result<number, string> =>
    x % 50 === 0 ? Err("round") : Ok(x)
  );
  const oks = xs.map((x): Result<number, string> => Ok(x));
  const half = (x: number) => x % 2 === 0 ? Ok(x / 2) : Err("odd");
  return [{
    name: "mapOk, filterOk, count",
    ours: () =>
      Iter.from(results).mapOk((x) => x * 3).filterOk((x) => x > 99).count(),
    hand() {
      let count = 0;
      for (let i = 0; i < results.length; i++) {
        const result = results[i];
        if (result.kind === "Err" || result.value * 3 > 99) count++;
      }
      return count;
    },
    peers: {
      "Array methods": () =>
        results.map((r) => r.map((x) => x * 3))
          .filter((r) => r.kind === "Err" || r.value > 99).length,
      "iterator helpers": () =>
        results.values().map((r) => r.map((x) => x * 3))
          .filter((r) => r.kind === "Err" || r.value > 99)
          .reduce((count) => count + 1, 0),
    },
  }, {
    name: "andThenOk, mapErr, errs, counts",
    ours: () =>
      Iter.from(results).andThenOk(half).mapErr((error) => error.length).errs()
        .counts(),
    hand() {
      const counts = new Map<number, number>();
      for (let i = 0; i < results.length; i++) {
        const result = results[i].andThen(half);
        if (result.kind === "Ok") continue;
        const { length } = result.error;
        counts.set(length, (counts.get(length) ?? 0) + 1);
      }
      return counts;
    },
    peers: {
      "Array methods": () =>
        results.map((r) => r.andThen(half)).filter((r) => r.kind === "Err")
          .map((r) => r.error.length)
          .reduce((m, n) => m.set(n, (m.get(n) ?? 0) + 1), new Map()),
    },
  }, {
    name: "flatMapOk, oks, sum",
    ours: () => Iter.from(results).flatMapOk((x) => [x, 1]).oks().sum(),
    hand() {
      let sum = 0;
      for (let i = 0; i < results.length; i++) {
        const result = results[i];
        if (result.kind === "Ok") {
          for (const x of [result.value, 1]) sum += x;
        }
      }
      return sum;
    },
    peers: {
      "Array methods": () =>
        results.flatMap((r) => r.kind === "Ok" ? [r.value, 1] : [])
          .reduce(add, 0),
      lodash: () =>
        _(results).flatMap((r: Result<number, string>) =>
          r.kind === "Ok" ? [r.value, 1] : []
        ).sum(),
    },
  }, {
    name: "throughOk, skip, dedup, tryCollect",
    ours: () =>
      Iter.from(oks).throughOk((all) => all.skip(1).dedup()).tryCollect(),
    hand() {
      const values = [];
      for (let i = 0, last = NaN; i < oks.length; i++) {
        const result = oks[i];
        if (result.kind === "Err") return result;
        if (i > 0 && result.value !== last) values.push(last = result.value);
      }
      return Ok(values);
    },
    peers: {
      "Array methods": () =>
        oks.find((r) => r.kind === "Err") ?? Ok(
          oks.slice(1).map((r) => r.unwrap())
            .filter((x, i, all) => i === 0 || x !== all[i - 1]),
        ),
    },
  }, {
    name: "tryProcess, foldMap",
    ours: () =>
      Iter.from(oks).tryProcess((all) =>
        all.foldMap({ empty: () => 0, concat: add }, (x) => x & 7)
      ),
    hand() {
      let sum = 0;
      for (let i = 0; i < oks.length; i++) {
        const result = oks[i];
        if (result.kind === "Err") return result;
        sum += result.value & 7;
      }
      return Ok(sum);
    },
    peers: {
      "Array methods": () =>
        oks.find((r) => r.kind === "Err") ??
          Ok(oks.reduce((sum, r) => sum + (r.unwrap() & 7), 0)),
    },
  }];
}
