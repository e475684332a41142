// With arguments, runs only the pipelines whose names contain one of them.
import process from "node:process";
import { type Figure, geometricMean, race, report } from "../harness.ts";
import { adapterPipelines } from "../iter/adapters.ts";
import { pipelines, warmUpAsARealProgramWould } from "../iter/basic.ts";
import { consumerPipelines } from "../iter/consumers.ts";
import { inputs, type Pipeline } from "../iter/pipeline.ts";

function allPipelines(size: number): Pipeline[] {
  const data = inputs(size);
  return [
    ...pipelines(size),
    ...adapterPipelines(data),
    ...consumerPipelines(data),
  ];
}

function reportMean(figures: Figure[], name: string, atMost: number): void {
  const value = geometricMean(figures.map(({ peer }) => peer?.value ?? NaN));
  report({
    work: `geometric mean of ${figures.length} pipelines, 100,000 items`,
    unit: "ns",
    ours: geometricMean(figures.map(({ ours }) => ours)),
    peer: { name, value },
    atMost,
  });
}

warmUpAsARealProgramWould();
const [small, untouched] = [allPipelines(1000), allPipelines(1000)];
for (let round = 0; round < 20; round++) {
  for (const { hand } of untouched) hand();
  for (const { ours, peers } of small) {
    for (const run of [ours, ...Object.values(peers)]) run();
  }
}

const parts = process.argv.slice(2);
const rows = [];
for (const { name, ours, hand, peers } of allPipelines(100_000)) {
  if (parts.length > 0 && !parts.some((part) => name.includes(part))) continue;
  rows.push(
    await race({
      work: `${name}, 100,000 items`,
      items: 100_000,
      ours,
      against: [
        { peers: { "hand-written loop": hand }, atMost: 4 },
        { peers, atMost: 1 },
      ],
      rounds: 5,
    }),
  );
}
reportMean(rows.map((row) => row[0]), "hand-written loops", 1.5);
reportMean(rows.map((row) => row[1]), "the best peer of each", 1 / 4);
