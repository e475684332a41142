import { Iter } from "@ochre/std";
import process from "node:process";
import { liveBytes, race, report, wants } from "../harness.ts";
import { pipelines, warmUpAsARealProgramWould } from "../iter_pipelines.ts";

warmUpAsARealProgramWould();

if (wants("large")) {
  for (const { name, ours, hand, peers } of pipelines(100_000)) {
    await race({
      work: `${name}, 100,000 items`,
      items: 100_000,
      ours,
      against: [
        { peers: { "hand-written loop": hand }, atMost: 2.5 },
        { peers, atMost: 1 / 4 },
      ],
    });
  }
}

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
