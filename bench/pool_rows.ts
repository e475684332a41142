// The rows that the pool suites have in common, on Deno and on Node.
import { Iter, Pool, sleep } from "@ochre/std";
import { strictEqual } from "node:assert";
import { liveBytes, race, report } from "./harness.ts";
import { heavy, type tasks } from "./pool_tasks.ts";

export const SIZE = 2;
export const TASKS = new URL("./pool_tasks.ts", import.meta.url);

export type BenchPool = Pool<typeof tasks>;

export function makePool(): BenchPool {
  return new Pool(TASKS, { size: SIZE, idleTimeout: Infinity });
}

export async function raceHeavy(on: string): Promise<void> {
  const loads = {
    "8 long CPU-heavy tasks": Iter.range(0, 8).map((n) => 2e7 + n),
    // With both cores busy, what each message costs is taken from a worker.
    "32 short CPU-heavy tasks": Iter.range(0, 32).map((n) => 4e6 + n),
    // Long runs of next to nothing, so that the heavy ones land in one batch.
    "clusters of heavy tasks among tiny ones": Iter.range(0, 10_000)
      .map((n) => n % 5000 >= 4980 ? 4e6 + n : 1),
  };
  for (const [name, load] of Object.entries(loads)) {
    const inputs = load.collect();
    // New workers, so that what V8 compiled for one load does not slow the next.
    const pool = makePool();
    await race({
      work: `${name} on ${SIZE} workers (${on})`,
      items: inputs.length,
      rounds: 7,
      ours: () => pool.map("heavy", inputs).oks().collect(),
      against: [{
        atMost: name.includes("CPU-heavy") ? 1 / 1.8 : undefined,
        peers: { "one thread": () => inputs.map(heavy) },
      }],
    });
    await pool.close();
  }
}

export async function reportMemory(pool: BenchPool, on: string): Promise<void> {
  async function peakOver(count: number): Promise<number> {
    let peak = 0;
    const sum = await pool.map("tiny", Iter.range(0, count)).oks()
      .inspect((n) => {
        if (n % (count / 10) === 1) peak = Math.max(peak, liveBytes());
      })
      .sum();
    strictEqual(sum, count * (count + 1) / 2);
    return peak / 1e6;
  }
  const few = await peakOver(100_000);
  report({
    work: `live memory during \`Pool.map\` over 10 million items (${on})`,
    unit: "MB",
    ours: await peakOver(10_000_000),
    peer: { name: "over 100,000", value: few },
    atMost: 1.1,
  });
  await reportUnread(pool, on);
}

async function reportUnread(pool: BenchPool, on: string): Promise<void> {
  const [TINY, LENGTH] = [20_000, 128_000];
  const lengths = Iter.range(0, 2 * TINY).map((n) => n < TINY ? 0 : LENGTH);
  const before = pool.stats.succeeded;
  let read = 0;
  let most = 0;
  for await (const result of pool.map("bytes", lengths).take(TINY + 200)) {
    if (++read <= TINY) continue;
    strictEqual(result.unwrap()?.length, LENGTH);
    await sleep(5);
    most = Math.max(most, pool.stats.succeeded - before - read);
  }
  report({
    work:
      `results that wait for a slow reader of \`Pool.map\`, when 128 kB ones follow tiny ones (${on})`,
    unit: "MB",
    ours: most * LENGTH / 1e6,
  });
}
