// What every suite measures with. A suite is a script; each figure that it
// reports is printed for people, and passed to run.ts as a line of JSON.
import { deepStrictEqual } from "node:assert";
import { appendFileSync } from "node:fs";
import process from "node:process";

/** One measured figure. With a `peer`, `atMost` bounds `ours / peer.value`. */
export interface Figure {
  work: string;
  unit: string;
  ours: number;
  peer?: { name: string; value: number } | undefined;
  atMost?: number | undefined;
}

type Contestant = () => unknown;

export interface Race {
  /** What is done, as a row of the performance page. */
  work: string;
  /** How many items one call handles; times are per item. */
  items: number;
  ours: Contestant;
  /** Each group gives one figure, against its fastest member. */
  against: { peers: Record<string, Contestant>; atMost?: number }[];
  rounds?: number;
}

const WARM_UP_MS = 100;
const ROUND_MS = 15;

/**
 * Checks that every contestant returns the same result, warms each up, times
 * them in interleaved rounds, and reports and returns the medians.
 */
export async function race(
  { work, items, ours, against, rounds = 11 }: Race,
): Promise<Figure[]> {
  const runs = [ours, ...against.flatMap(({ peers }) => Object.values(peers))];
  const expected = await ours();
  for (const run of runs) deepStrictEqual(await run(), expected, work);

  const lanes = [];
  for (const run of runs) {
    const calls = await warmUp(run);
    lanes.push({ run, calls, times: new Array<number>() });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { run, calls, times } of lanes) {
      times.push(await time(run, calls) * 1e6 / calls / items);
    }
    // Nobody always pays for the garbage of the same neighbour.
    lanes.reverse();
  }

  const medians = new Map(lanes.map(({ run, times }) => [run, median(times)]));
  return against.map(({ peers, atMost }) => {
    const [peer] = Object.entries(peers)
      .map(([name, run]) => ({ name, value: medians.get(run) ?? NaN }))
      .sort((a, b) => a.value - b.value);
    const time = medians.get(ours) ?? NaN;
    const figure = { work, unit: "ns", ours: time, peer, atMost };
    report(figure);
    return figure;
  });
}

/** Reports a figure that was measured some other way, such as a size. */
export function report(figure: Figure): void {
  const { work, unit, ours, peer } = figure;
  const beside = peer
    ? `, ${peer.name} ${round(peer.value)}: ${round(ours / peer.value)}x`
    : "";
  const verdict = figure.atMost === undefined
    ? ""
    : ` (at most ${round(figure.atMost)}${isMet(figure) ? "" : ": MISSED"})`;
  console.log(`${work}: ${round(ours)} ${unit}${beside}${verdict}`);
  const file = process.env.OCHRE_FIGURES;
  if (file) appendFileSync(file, JSON.stringify(figure) + "\n");
}

/** What `atMost` bounds: the ratio to the peer, or else the figure itself. */
export function scoreOf({ ours, peer }: Figure): number {
  return ours / (peer?.value ?? 1);
}

export function isMet(figure: Figure): boolean {
  return scoreOf(figure) <= (figure.atMost ?? Infinity);
}

export function round(value: number): number {
  return Number(value.toPrecision(3));
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: number[]): number {
  const sum = values.reduce((sum, value) => sum + Math.log(value), 0);
  return Math.exp(sum / values.length);
}

/** Bytes that are still reachable, buffers included. Needs `--expose-gc`. */
export function liveBytes(): number {
  const gc = Reflect.get(globalThis, "gc");
  gc();
  gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Whether the command line asks for this part of a suite, or names no part. */
export function wants(part: string): boolean {
  const parts = process.argv.slice(2);
  return parts.length === 0 || parts.includes(part);
}

/** Returns how many calls fill a round. */
async function warmUp(run: Contestant): Promise<number> {
  let calls = 1;
  for (let spent = 0;; calls *= 2) {
    const elapsed = await time(run, calls);
    spent += elapsed;
    if (spent >= WARM_UP_MS) return Math.ceil(calls * ROUND_MS / elapsed);
  }
}

// Keeps results reachable, so that the work cannot be optimised away.
const kept: unknown[] = [];

async function time(run: Contestant, calls: number): Promise<number> {
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    const result = run();
    kept[0] = result instanceof Object && "then" in result
      ? await result
      : result;
  }
  return performance.now() - start;
}
