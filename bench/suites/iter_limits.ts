import { Iter } from "@ochre/std";
import process from "node:process";
import { liveBytes, median, race, report, wants } from "../harness.ts";
import { pipelines, warmUpAsARealProgramWould } from "../iter/basic.ts";

warmUpAsARealProgramWould();

if (wants("small")) {
  for (const { name, ours, peers } of pipelines(20)) {
    const against = [{ peers, atMost: 1 }];
    await race({ work: `${name}, 20 items`, items: 20, ours, against });
  }
}

if (wants("plain")) {
  Iter.configure({ fuse: false });
  for (const { name, ours, peers } of pipelines(100_000)) {
    const helpers = { "iterator helpers": peers["iterator helpers"] };
    await race({
      work: `${name}, 100,000 items, fuser off`,
      items: 100_000,
      ours,
      against: [{ peers: helpers, atMost: 1 }],
    });
  }
  Iter.configure({ fuse: true });
}

let serial = 0;

const STAGES: ((items: Iter<number>) => Iter<number>)[] = [
  (items) => items.map((x) => x ^ 1),
  (items) => items.filter((x) => x !== 7),
  (items) => items.exclude((x) => x === 9),
  (items) => items.inspect(() => {}),
  (items) => items.skip(1),
  (items) => items.take(1e9),
  (items) => items.takeWhile((x) => x >= 0),
  (items) => items.dedup(),
];

/** Pipelines that differ in their stages and in the text of a callback. */
function distinctPipelines(count: number, size: number): (() => number)[] {
  const xs = Array.from({ length: size }, (_, i) => i * 7919 % 1009);
  return Array.from({ length: count }, () => {
    const f = new Function(`return (x) => x + ${serial++} & 255`)();
    const stages = [0, 3, 6, 9, 12].map((shift) => STAGES[serial >> shift & 7]);
    return () =>
      stages.reduce(
        (items, stage) => stage(items),
        Iter.from(xs).map<number>(f),
      ).sum();
  });
}

/** Times fresh pipelines with the fuser on and off, by turns. */
function compareWithFuserOff(
  work: string,
  { count, size, runs }: Record<"count" | "size" | "runs", number>,
): void {
  const [on, off]: number[][] = [[], []];
  for (let round = 0; round < 10; round++) {
    const fuse = round % 2 === 0;
    const all = distinctPipelines(count, size);
    Iter.configure({ fuse });
    const start = performance.now();
    for (let run = 0; run < runs; run++) for (const sum of all) sum();
    const time = (performance.now() - start) * 1e6 / count / size / runs;
    (fuse ? on : off).push(time);
  }
  Iter.configure({ fuse: true });
  const peer = { name: "the fuser off", value: median(off) };
  report({ work, unit: "ns", ours: median(on), peer, atMost: 1.3 });
}

if (wants("cache")) {
  for (const size of [1_000_000, 300_000, 100_000, 1000, 20]) {
    const count = Math.min(500, Math.ceil(1e6 / size));
    const work = `a first run of ${size.toLocaleString("en")} items`;
    compareWithFuserOff(work, { count, size, runs: 1 });
  }
  compareWithFuserOff("5,000 pipelines of 300 items in rotation", {
    count: 5000,
    size: 300,
    runs: 2,
  });
}

if (wants("memory")) {
  const before = liveBytes();
  let peak = before;
  const count = Iter.range(0, 1e8).map((n) => ({ n }))
    .inspect(({ n }) => {
      if (n % 1e7 === 9_999_999) peak = Math.max(peak, liveBytes());
    })
    .filter(({ n }) => n % 2 === 0).count();
  if (count !== 5e7) process.exit(1);
  report({
    work: "heap growth over 100 million items from a range",
    unit: "MB",
    ours: (peak - before) / 1e6,
    atMost: 1,
  });
}
