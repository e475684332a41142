// Pool on Node, beside piscina and tinypool with their default settings.
import { Iter } from "@ochre/std";
import { Piscina } from "piscina";
import { Tinypool } from "tinypool";
import { race, wants } from "../harness.ts";
import {
  makePool,
  raceHeavy,
  reportMemory,
  SIZE,
  TASKS,
} from "../pool_rows.ts";

const pool = makePool();

if (wants("heavy")) await raceHeavy("Node");
if (wants("memory")) await reportMemory(pool, "Node");

if (wants("tiny")) {
  const options = {
    filename: TASKS.href,
    name: "tiny",
    minThreads: SIZE,
    maxThreads: SIZE,
  };
  const piscina = new Piscina(options);
  const tinypool = new Tinypool(options);

  type Run = (n: number) => Promise<number>;
  const ours: Run = (n) => pool.run("tiny", n).unwrap();
  const peersDoing = (work: (run: Run) => unknown) => ({
    piscina: () => work((n) => piscina.run(n)),
    tinypool: () => work((n) => tinypool.run(n)),
  });

  const inputs = Iter.range(0, 2000).collect();
  const allAtOnce = (run: Run) => Promise.all(inputs.map(run));
  const oneByOne = async (run: Run) => {
    const outputs = [];
    for (const n of inputs) outputs.push(await run(n));
    return outputs;
  };

  await race({
    work: "`Pool.run` on tiny tasks, all at once (Node)",
    items: inputs.length,
    ours: () => allAtOnce(ours),
    against: [{ atMost: 1, peers: peersDoing(allAtOnce) }],
  });
  await race({
    work: "`Pool.run` on tiny tasks, one by one (Node)",
    items: inputs.length,
    ours: () => oneByOne(ours),
    against: [{ atMost: 1, peers: peersDoing(oneByOne) }],
  });
  await race({
    work: "`Pool.map` on tiny tasks (Node)",
    items: inputs.length,
    ours: () => pool.map("tiny", inputs).oks().collect(),
    against: [{ atMost: 1 / 10, peers: peersDoing(allAtOnce) }],
  });

  await Promise.all([piscina.destroy(), tinypool.destroy()]);
}

await pool.close();
