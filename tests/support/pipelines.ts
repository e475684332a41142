// Random pipelines over integers, each with a model on plain arrays.
//
// A pipeline is run with a `kit`: `kit.spy(f)` wraps a callback and
// `kit.source(items)` makes a one-shot iterable, so a test can trace them, make
// them throw, or make them async.
import { Err, None, Ok, Some } from "@ochre/std";
import fc from "fast-check";

const isMultiple = (n) => (x) => x % n === 0;
const isNotMultiple = (n) => (x) => x % n !== 0;
const sameParity = (a, b) => (a - b) % 2 === 0;
const halfIfEven = (x) => x % 2 === 0 ? Some(x / 2) : None;
const checked = (n) => (x) => x % (n + 4) === 0 ? Err(x) : Ok(x);
const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const digest = (xs) => xs.reduce((hash, x) => (hash * 31 + x) % 101, 7);
const option = (items, index) => index in items ? Some(items[index]) : None;
const prefix = (xs, test) => {
  const end = xs.findIndex((x) => !test(x));
  return end < 0 ? xs : xs.slice(0, end);
};
const slices = (xs, starts, n) => starts.map((i) => xs.slice(i, i + n));
const chunked = (xs, n) => slices(xs, upTo(xs.length).filter(isMultiple(n)), n);
const arrangements = (xs, n, keep) =>
  n === 0
    ? [[]]
    : xs.flatMap((x, i) =>
      arrangements(xs.filter((_, j) => keep(i, j)), n - 1, keep)
        .map((rest) => [x, ...rest])
    );

/** Each is `[apply, model]`; `n` is from 1 to 5. */
export const fusableAdapters = {
  map: [
    (it, n, { spy }) => it.map(spy((x) => (x * n + 1) % 97)),
    (xs, n) => xs.map((x) => (x * n + 1) % 97),
  ],
  filter: [
    (it, n, { spy }) => it.filter(spy(isMultiple(n))),
    (xs, n) => xs.filter(isMultiple(n)),
  ],
  exclude: [
    (it, n, { spy }) => it.exclude(spy(isMultiple(n + 1))),
    (xs, n) => xs.filter(isNotMultiple(n + 1)),
  ],
  filterMap: [
    (it, _, { spy }) => it.filterMap(spy(halfIfEven)),
    (xs) => xs.filter(isMultiple(2)).map((x) => x / 2),
  ],
  mapWhile: [
    (it, n, { spy }) => it.mapWhile(spy((x) => x === n ? None : Some(x + 1))),
    (xs, n) => prefix(xs, (x) => x !== n).map((x) => x + 1),
  ],
  flatMap: [
    (it, _, { spy }) => it.flatMap(spy((x) => upTo(x % 3))),
    (xs) => xs.flatMap((x) => upTo(x % 3)),
  ],
  flatMapOverIterators: [
    (it, _, { spy, source }) => it.flatMap(spy((x) => source(upTo(x % 3)))),
    (xs) => xs.flatMap((x) => upTo(x % 3)),
  ],
  flatten: [
    (it, n, { spy }) => it.map(spy(checked(n))).flatten(),
    (xs, n) => xs.filter(isNotMultiple(n + 4)),
  ],
  inspect: [(it, _, { spy }) => it.inspect(spy(() => {})), (xs) => xs],
  enumerate: [
    (it) => it.enumerate().map(digest),
    (xs) => xs.map((x, i) => digest([i, x])),
  ],
  take: [
    (it, n) => it.take((n - 1) ** 3),
    (xs, n) => xs.slice(0, (n - 1) ** 3),
  ],
  skip: [(it, n) => it.skip(n - 1), (xs, n) => xs.slice(n - 1)],
  takeWhile: [
    (it, n, { spy }) => it.takeWhile(spy((x) => x !== n)),
    (xs, n) => prefix(xs, (x) => x !== n),
  ],
  skipWhile: [
    (it, n, { spy }) => it.skipWhile(spy(isNotMultiple(n))),
    (xs, n) => xs.slice(prefix(xs, isNotMultiple(n)).length),
  ],
  stepBy: [
    (it, n) => it.stepBy(n),
    (xs, n) => xs.filter((_, i) => i % n === 0),
  ],
};

export const otherAdapters = {
  chain: [
    (it, n, { source }) => it.chain(source(upTo(n))),
    (xs, n) => [...xs, ...upTo(n)],
  ],
  zip: [
    (it, n, { source }) => it.zip(source(upTo(n * 3))).map(digest),
    (xs, n) => xs.slice(0, n * 3).map((x, i) => digest([x, i])),
  ],
  zipLongest: [
    (it, n, { source }) =>
      it.zipLongest(source(upTo(n * 3)))
        .map((pair) => digest(pair.map((side) => side.unwrapOr(99)))),
    (xs, n) =>
      upTo(Math.max(xs.length, n * 3))
        .map((i) => digest([xs[i] ?? 99, i < n * 3 ? i : 99])),
  ],
  intersperse: [
    (it, n) => it.intersperse(n),
    (xs, n) => xs.flatMap((x) => [n, x]).slice(1),
  ],
  intersperseWith: [
    (it, n, { spy }) => it.intersperseWith(spy(() => n)),
    (xs, n) => xs.flatMap((x) => [n, x]).slice(1),
  ],
  cycle: [
    (it, n) => it.cycle().take(n * 5),
    (xs, n) => xs.length ? upTo(n * 5).map((i) => xs[i % xs.length]) : [],
  ],
  dedup: [(it) => it.dedup(), (xs) => xs.filter((x, i) => x !== xs[i - 1])],
  dedupBy: [
    (it, _, { spy }) => it.dedupBy(spy((kept, x) => x <= kept)),
    (xs) => xs.filter((x, i) => x > Math.max(...xs.slice(0, i))),
  ],
  unique: [(it) => it.unique(), (xs) => [...new Set(xs)]],
  uniqueBy: [
    (it, n, { spy }) => it.uniqueBy(spy((x) => x % n)),
    (xs, n) => xs.filter((x, i) => xs.findIndex((y) => y % n === x % n) === i),
  ],
  chunks: [
    (it, n) => it.chunks(n).map(digest),
    (xs, n) => chunked(xs, n).map(digest),
  ],
  chunksExact: [
    (it, n) => it.chunksExact(n).map(digest),
    (xs, n) => chunked(xs, n).filter((c) => c.length === n).map(digest),
  ],
  windows: [
    (it, n) => it.windows(n).map(digest),
    (xs, n) => slices(xs, upTo(xs.length - n + 1), n).map(digest),
  ],
  chunkBy: [
    (it, _, { spy }) => it.chunkBy(spy((a, b) => a < b)).map(digest),
    (xs) => {
      const starts = upTo(xs.length).filter((i) => !(xs[i - 1] < xs[i]));
      return starts.map((start, i) => digest(xs.slice(start, starts[i + 1])));
    },
  ],
  scan: [
    (it, _, { spy }) => it.scan(7, spy((hash, x) => (hash * 31 + x) % 101)),
    (xs) => xs.map((_, i) => digest(xs.slice(0, i + 1))),
  ],
  combinations: [
    (it, n) => it.take(5).combinations(n - 1).map(digest),
    (xs, n) => arrangements(xs.slice(0, 5), n - 1, (i, j) => j > i).map(digest),
  ],
  permutations: [
    (it, n) => it.take(4).permutations(n - 1).map(digest),
    (xs, n) =>
      arrangements(xs.slice(0, 4), n - 1, (i, j) => j !== i).map(digest),
  ],
  cartesianProduct: [
    (it, n, { source }) => it.cartesianProduct(source(upTo(n % 3))).map(digest),
    (xs, n) => xs.flatMap((x) => upTo(n % 3).map((y) => digest([x, y]))),
  ],
  sort: [(it) => it.sort(), (xs) => xs.toSorted((a, b) => a - b)],
  sortBy: [
    (it, n) => it.sortBy((a, b) => b % n - a % n),
    (xs, n) => xs.toSorted((a, b) => b % n - a % n),
  ],
  sortByKey: [
    (it, n, { spy }) => it.sortByKey(spy((x) => x % n)),
    (xs, n) => xs.toSorted((a, b) => a % n - b % n),
  ],
  mapOk: [
    (it, n, { spy }) =>
      it.map(checked(n)).mapOk(spy((x) => x + 1)).map((r) => r.unwrapOr(0)),
    (xs, n) => xs.map((x) => x % (n + 4) === 0 ? 0 : x + 1),
  ],
  filterOk: [
    (it, n, { spy }) =>
      it.map(checked(n)).filterOk(spy(isMultiple(2))).map((r) => r.unwrapOr(1)),
    (xs, n) => xs.flatMap((x) => x % (n + 4) === 0 ? [1] : x % 2 ? [] : [x]),
  ],
  oks: [
    (it, n) => it.map(checked(n)).oks(),
    (xs, n) => xs.filter(isNotMultiple(n + 4)),
  ],
  errs: [
    (it, n) => it.map(checked(n)).errs(),
    (xs, n) => xs.filter(isMultiple(n + 4)),
  ],
  zipArray: [
    (it, n) => it.zip(upTo(n * 3)).map(digest),
    (xs, n) => otherAdapters.zip[1](xs, n),
  ],
  zipLongestArray: [
    (it, n) =>
      it.zipLongest(upTo(n * 3))
        .map((pair) => digest(pair.map((side) => side.unwrapOr(99)))),
    (xs, n) => otherAdapters.zipLongest[1](xs, n),
  ],
  cartesianProductArray: [
    (it, n) => it.cartesianProduct(upTo(n % 3)).map(digest),
    (xs, n) => otherAdapters.cartesianProduct[1](xs, n),
  ],
  scanToText: [
    (it, _, { spy }) =>
      it.scan("", spy((text, x) => text + x)).map((text) => text.length),
    (xs) => xs.map((_, i) => xs.slice(0, i + 1).join("").length),
  ],
  sortByAndTake: [
    (it, n) => it.sortBy((a, b) => b % 3 - a % 3).take(n),
    (xs, n) => xs.toSorted((a, b) => b % 3 - a % 3).slice(0, n),
  ],
  sortByKeyAndTake: [
    (it, n, { spy }) => it.sortByKey(spy((x) => x % 3)).take(n),
    (xs, n) => xs.toSorted((a, b) => a % 3 - b % 3).slice(0, n),
  ],
  sortedKSmallest: [
    (it, n) => it.kSmallest(n - 1),
    (xs, n) => xs.toSorted((a, b) => a - b).slice(0, n - 1),
  ],
  sortedKLargest: [
    (it, n) => it.kLargest(n),
    (xs, n) => xs.toSorted((a, b) => b - a).slice(0, n),
  ],
  sortedKSmallestByKey: [
    (it, n, { spy }) => it.kSmallestByKey(n, spy((x) => `${x % 4}`)),
    (xs, n) => xs.toSorted((a, b) => a % 4 - b % 4).slice(0, n),
  ],
  sortedKLargestByKey: [
    (it, n, { spy }) => it.kLargestByKey(n, spy((x) => x % 4)),
    (xs, n) => xs.toSorted((a, b) => b % 4 - a % 4).slice(0, n),
  ],
  andThenOk: [
    (it, n, { spy }) =>
      it.map(checked(n)).andThenOk(spy((x) => x % 2 ? Err(x) : Ok(x + 1)))
        .map((r) => r.unwrapOr(0)),
    (xs, n) => xs.map((x) => x % (n + 4) === 0 || x % 2 ? 0 : x + 1),
  ],
  flatMapOk: [
    (it, n, { spy, source }) =>
      it.map(checked(n))
        .flatMapOk(spy((x) => x % 2 ? upTo(x % 3) : source(upTo(x % 3))))
        .map((r) => r.unwrapOr(9)),
    (xs, n) => xs.flatMap((x) => x % (n + 4) === 0 ? [9] : upTo(x % 3)),
  ],
  mapErr: [
    (it, n, { spy }) =>
      it.map(checked(n)).mapErr(spy((x) => x + 1))
        .map((r) => r.unwrapOrElse((error) => error)),
    (xs, n) => xs.map((x) => x % (n + 4) === 0 ? x + 1 : x),
  ],
  throughOk: [
    (it, n, { spy }) =>
      it.map(checked(n)).throughOk((all) => all.skip(1).map(spy((x) => x + 1)))
        .map((r) => r.unwrapOr(0)),
    (xs, n) => {
      const values = prefix(xs, isNotMultiple(n + 4));
      const ending = values.length < xs.length ? [0] : [];
      return [...values.slice(1).map((x) => x + 1), ...ending];
    },
  ],
};

export const backAdapters = {
  rev: [(it) => it.rev(), (xs) => xs.toReversed()],
};

const firstErrorOr = (xs, n, value) =>
  xs.map(checked(n)).find((result) => result.isErr()) ?? Ok(value);
const sum = (xs) => xs.reduce((a, b) => a + b, 0);
const groups = (xs, key) =>
  [...new Set(xs.map(key))].map((k) => [k, xs.filter((x) => key(x) === k)]);
const byRest = (n) => (a, b) => a % n - b % n;
const addChecked = (n) => (total, x) => checked(n)(x).map(() => total + x);

export const consumers = {
  collect: [(it) => it.collect(), (xs) => xs],
  collectInto: [(it) => it.collect((xs) => new Set(xs)), (xs) => new Set(xs)],
  forEach: [(it, _, { spy }) => it.forEach(spy(() => 1)), () => undefined],
  fold: [
    (it, _, { spy }) => it.fold(7, spy((hash, x) => (hash * 31 + x) % 101)),
    digest,
  ],
  foldToText: [
    (it, _, { spy }) => it.fold("", spy((text, x) => text + x)),
    (xs) => xs.join(""),
  ],
  reduce: [
    (it, _, { spy }) => it.reduce(spy((a, b) => a - b)),
    (xs) => xs.length ? Some(xs.reduce((a, b) => a - b)) : None,
  ],
  foldMap: [
    (it, _, { spy }) =>
      it.foldMap({ empty: () => ">", concat: (a, b) => a + b }, spy(String)),
    (xs) => ">" + xs.join(""),
  ],
  count: [(it) => it.count(), (xs) => xs.length],
  sum: [(it) => it.sum(), sum],
  product: [(it) => it.product(), (xs) => xs.reduce((a, b) => a * b, 1)],
  join: [(it) => it.join("-"), (xs) => xs.join("-")],
  first: [(it) => it.first(), (xs) => option(xs, 0)],
  last: [(it) => it.last(), (xs) => option(xs, xs.length - 1)],
  nth: [(it, n) => it.nth(n), option],
  find: [
    (it, n, { spy }) => it.find(spy(isMultiple(n))),
    (xs, n) => option(xs, xs.findIndex(isMultiple(n))),
  ],
  findMap: [
    (it, _, { spy }) => it.findMap(spy(halfIfEven)),
    (xs) => option(xs, xs.findIndex(isMultiple(2))).map((x) => x / 2),
  ],
  position: [
    (it, n, { spy }) => it.position(spy(isMultiple(n))),
    (xs, n) => Some(xs.findIndex(isMultiple(n))).filter((i) => i >= 0),
  ],
  any: [
    (it, n, { spy }) => it.any(spy((x) => x === n)),
    (xs, n) => xs.includes(n),
  ],
  all: [
    (it, n, { spy }) => it.all(spy((x) => x !== n)),
    (xs, n) => !xs.includes(n),
  ],
  contains: [(it, n) => it.contains(n), (xs, n) => xs.includes(n)],
  min: [(it) => it.min(), (xs) => option(xs, xs.indexOf(Math.min(...xs)))],
  max: [(it) => it.max(), (xs) => option(xs, xs.indexOf(Math.max(...xs)))],
  minMax: [
    (it) => it.minMax(),
    (xs) => xs.length ? Some([Math.min(...xs), Math.max(...xs)]) : None,
  ],
  foldBy: [
    (it, n, { spy }) =>
      it.foldBy(
        spy((x) => x % n),
        () => 7,
        spy((hash, x) => (hash * 31 + x) % 101),
      ),
    (xs, n) =>
      new Map(groups(xs, (x) => x % n).map(([k, all]) => [k, digest(all)])),
  ],
  foldMapBy: [
    (it, n, { spy }) =>
      it.foldMapBy(spy((x) => x % n), {
        empty: () => ">",
        concat: (a, b) => a + b,
      }, spy(String)),
    (xs, n) =>
      new Map(
        groups(xs, (x) => x % n).map(([k, all]) => [k, ">" + all.join("")]),
      ),
  ],
  minBy: [
    (it, n) => it.minBy(byRest(n)),
    (xs, n) => option(xs.toSorted(byRest(n)), 0),
  ],
  maxBy: [
    (it, n) => it.maxBy(byRest(n)),
    (xs, n) => option(xs.toSorted(byRest(n)), xs.length - 1),
  ],
  minByKey: [
    (it, n, { spy }) => it.minByKey(spy((x) => x % n)),
    (xs, n) => option(xs.toSorted(byRest(n)), 0),
  ],
  maxByKey: [
    (it, n, { spy }) => it.maxByKey(spy((x) => x % n)),
    (xs, n) => option(xs.toSorted(byRest(n)), xs.length - 1),
  ],
  partition: [
    (it, n, { spy }) => it.partition(spy(isMultiple(n))),
    (xs, n) => [xs.filter(isMultiple(n)), xs.filter(isNotMultiple(n))],
  ],
  unzip: [(it) => it.enumerate().unzip(), (xs) => [upTo(xs.length), xs]],
  groupBy: [
    (it, n, { spy }) => it.groupBy(spy((x) => x % n)),
    (xs, n) => new Map(groups(xs, (x) => x % n)),
  ],
  counts: [
    (it) => it.counts(),
    (xs) => new Map(groups(xs, (x) => x).map(([k, all]) => [k, all.length])),
  ],
  countsBy: [
    (it, n, { spy }) => it.countsBy(spy((x) => x % n)),
    (xs, n) =>
      new Map(groups(xs, (x) => x % n).map(([k, all]) => [k, all.length])),
  ],
  isSorted: [
    (it) => it.isSorted(),
    (xs) => xs.every((x, i) => !(xs[i - 1] > x)),
  ],
  isSortedBy: [
    (it) => it.isSortedBy(sameParity),
    (xs) => xs.every((x) => sameParity(x, xs[0])),
  ],
  eq: [
    (it, n, { source }) => it.eq(source(upTo(n - 1))),
    (xs, n) => xs.join() === upTo(n - 1).join(),
  ],
  cmp: [
    (it, n, { source }) => it.cmp(source(upTo(n - 1))),
    (xs, n) => {
      const [a, b] = [xs, upTo(n - 1)].map((c) => String.fromCharCode(...c));
      return a === b ? 0 : a < b ? -1 : 1;
    },
  ],
  tryFold: [
    (it, n, { spy }) => it.tryFold(0, spy(addChecked(n))),
    (xs, n) => firstErrorOr(xs, n, sum(xs)),
  ],
  tryReduce: [
    (it, n, { spy }) => it.tryReduce(spy(addChecked(n))),
    (xs, n) => firstErrorOr(xs.slice(1), n, xs.length ? Some(sum(xs)) : None),
  ],
  tryFind: [
    (it, n, { spy }) =>
      it.tryFind(spy((x) => checked(n)(x).map(isMultiple(2)))),
    (xs, n) => {
      const index = xs.findIndex(isMultiple(2));
      const seen = index < 0 ? xs : xs.slice(0, index + 1);
      return firstErrorOr(seen, n, option(xs, index));
    },
  ],
  tryForEach: [
    (it, n, { spy }) => it.tryForEach(spy(checked(n))),
    (xs, n) => firstErrorOr(xs, n, undefined),
  ],
  tryCollect: [
    (it, n) => it.map(checked(n)).tryCollect(),
    (xs, n) => firstErrorOr(xs, n, xs),
  ],
  tryProcess: [
    (it, n) => it.map(checked(n)).tryProcess((values) => values.sum()),
    (xs, n) => firstErrorOr(xs, n, sum(xs)),
  ],
};

/** The ways to read an `Iter` one item at a time. */
export const pullingConsumers = {
  spread: [(it) => [...it], (xs) => xs],
  forOf: [
    (it, n, { spy }) => {
      const isWanted = spy((x) => x === n);
      for (const x of it) if (isWanted(x)) return true;
      return false;
    },
    (xs, n) => xs.includes(n),
  ],
  cursor: [
    (it, n) => {
      const cursor = it.cursor();
      const moves = [cursor.peek(), cursor.nth(n)];
      cursor.close();
      return moves;
    },
    (xs, n) => [option(xs, 0), option(xs, n)],
  ],
};

export const backConsumers = {
  rfold: [
    (it, _, { spy }) => it.rfold("", spy((text, x) => text + x)),
    (xs) => xs.toReversed().join(""),
  ],
  rfind: [
    (it, n, { spy }) => it.rfind(spy(isMultiple(n))),
    (xs, n) => option(xs, xs.findLastIndex(isMultiple(n))),
  ],
  tryRfold: [
    (it, n, { spy }) => it.tryRfold(0, spy(addChecked(n))),
    (xs, n) => firstErrorOr(xs.toReversed(), n, sum(xs)),
  ],
};

const operations = {
  ...fusableAdapters,
  ...otherAdapters,
  ...backAdapters,
  ...consumers,
  ...pullingConsumers,
  ...backConsumers,
};

export const items = fc.array(fc.nat(20), { maxLength: 14 });

/** One `[name, n]` out of these tables. */
export function operation(...tables) {
  const names = tables.flatMap((table) => Object.keys(table));
  return fc.tuple(fc.constantFrom(...names), fc.integer({ min: 1, max: 5 }));
}

export function apply(source, pipeline, kit) {
  return pipeline.reduce(
    (it, [name, n]) => operations[name][0](it, n, kit),
    source,
  );
}

export function model(source, pipeline) {
  return pipeline.reduce((xs, [name, n]) => operations[name][1](xs, n), source);
}

/**
 * A kit that logs each call, open, pull and close, and throws at those entries
 * of the log whose positions are in `throwAt`.
 */
export function tracingKit(throwAt = []) {
  const log = [];
  const sources = [];
  function record(entry) {
    const position = log.push(entry) - 1;
    if (throwAt.includes(position)) throw new Error(`thrown at ${entry}`);
  }
  let spies = 0;
  return {
    log,
    sources,
    spy(f) {
      const id = spies++;
      return (...args) => (record(`call ${id}(${args})`), f(...args));
    },
    source(items) {
      const state = { opened: 0, ended: 0, pulled: 0 };
      const id = sources.push(state) - 1;
      const iterator = {
        [Symbol.iterator]: () => (state.opened = 1, iterator),
        next() {
          // An iterator that ends or throws has closed itself.
          state.ended++;
          record(`pull ${id}`);
          if (state.pulled === items.length) return { done: true };
          state.ended--;
          return { done: false, value: items[state.pulled++] };
        },
        return() {
          state.ended++;
          record(`close ${id}`);
          return { done: true };
        },
      };
      return iterator;
    },
  };
}
