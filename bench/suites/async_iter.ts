import { AsyncIter } from "@ochre/std";
import pMap from "p-map";
import { liveBytes, race, report } from "../harness.ts";

const batch = Array.from({ length: 1000 }, (_, index) => index * 7919 % 1009);

async function* batches(): AsyncGenerator<number[]> {
  for (let count = 0; count < 100; count++) yield batch;
}

async function* flatten<T>(source: AsyncIterable<T[]>): AsyncGenerator<T> {
  for await (const items of source) for (const item of items) yield item;
}

async function* filter<T>(
  source: AsyncIterable<T>,
  test: (item: T) => boolean,
): AsyncGenerator<T> {
  for await (const item of source) if (test(item)) yield item;
}

async function* map<T, U>(
  source: AsyncIterable<T>,
  f: (item: T) => U,
): AsyncGenerator<U> {
  for await (const item of source) yield f(item);
}

await race({
  work: "filter, map, fold over a batched source",
  items: 100 * batch.length,
  ours: () =>
    AsyncIter.from(batches()).flatten().filter((x) => x % 2 === 0).map((x) =>
      x * 3
    ).fold(0, (sum, x) => sum + x),
  against: [{
    atMost: 1 / 10,
    peers: {
      async "chained async generators"() {
        const evens = filter(flatten(batches()), (x) => x % 2 === 0);
        let sum = 0;
        for await (const x of map(evens, (x) => x * 3)) sum += x;
        return sum;
      },
    },
  }, {
    atMost: 4,
    peers: {
      async "hand-written loop"() {
        let sum = 0;
        for await (const items of batches()) {
          for (let i = 0; i < items.length; i++) {
            if (items[i] % 2 === 0) sum += items[i] * 3;
          }
        }
        return sum;
      },
    },
  }],
});

const inputs = Array.from({ length: 50_000 }, (_, index) => index);
const double = (x: number) => Promise.resolve(x * 2);
const doubleUnlessAborted = (x: number, signal: AbortSignal) =>
  Promise.resolve(signal.aborted ? 0 : x * 2);
const peers = { "p-map": () => pMap(inputs, double, { concurrency: 8 }) };

await race({
  work: "`mapConcurrent`, limit 8",
  items: inputs.length,
  ours: () =>
    AsyncIter.from(inputs).mapConcurrent(double, { limit: 8 }).collect(),
  against: [{ peers, atMost: 1 }],
});

await race({
  work:
    "`mapConcurrent` with a signal for each call, which p-map does not give",
  items: inputs.length,
  ours: () =>
    AsyncIter.from(inputs).mapConcurrent(doubleUnlessAborted, { limit: 8 })
      .collect(),
  against: [{ peers }],
});

const before = liveBytes();
let peak = before;
await AsyncIter.range(0, Infinity).mapConcurrent(double, { limit: 8 })
  .stepBy(500_000).take(11)
  .forEach(() => peak = Math.max(peak, liveBytes()));
report({
  work: "heap growth over 5 million items of an endless `mapConcurrent`",
  unit: "MB",
  ours: (peak - before) / 1e6,
  atMost: 1,
});
