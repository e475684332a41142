// Pool on Deno. Its peers are measured on Node, in pool.node.ts.
import { Iter } from "@ochre/std";
import { race, wants } from "../harness.ts";
import { makePool, raceHeavy, reportMemory } from "../pool_rows.ts";

await using pool = makePool();

if (wants("heavy")) await raceHeavy("Deno");

if (wants("tiny")) {
  const inputs = Iter.range(0, 10_000).collect();
  await race({
    work: "`Pool.map` on tiny tasks (Deno)",
    items: inputs.length,
    ours: () => pool.map("tiny", inputs).oks().collect(),
    against: [{
      peers: {
        "`Pool.run` on each": () =>
          Promise.all(inputs.map((n) => pool.run("tiny", n).unwrap())),
      },
    }],
  });
}

if (wants("memory")) await reportMemory(pool, "Deno");
