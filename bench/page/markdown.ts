import { execFileSync } from "node:child_process";
import { availableParallelism, cpus, type } from "node:os";
import process from "node:process";
import { isMet, round, scoreOf } from "../harness.ts";
import type { MeasuredArea } from "./areas.ts";
import type { Row } from "./rows.ts";

/** The text of the performance page. */
export function markdown(areas: MeasuredArea[]): string {
  const rows = areas.flatMap(({ rows }) => rows);
  const targets = rows.filter(({ atMost }) => atMost !== undefined);
  const node = execFileSync("node", ["--print", "process.versions.node"]);
  const runs = Math.min(...rows.map(({ scores }) => scores.length));
  return `# Performance

<!-- Written by \`deno task bench\`. Change bench/, not this page. -->

${
    targets.filter(isMet).length
  } of ${targets.length} targets are met. Each of the others is marked **missed**. The [chart](#chart) is at the end.

## Method

\`deno task bench\` measures everything and writes this page; \`deno task bench iter\` measures one suite of
[bench/suites](../bench/suites). The peers and their versions are in [bench/package.json](../bench/package.json).

- Ochre and its peers run in one process, on the same input, and their results are checked to be equal. After a
  warm-up they take turns for several rounds, and each is given its median time for one item.
- The ratio is Ochre's figure over that of the fastest peer, so **lower is better** and 0.25 is four times as fast.
- Each suite ran ${runs} times, each in a fresh process. A row shows the run with the middle ratio, and the range of all.
- The machine is ${type()} on ${availableParallelism()} cores of ${
    cpus()[0].model.trim()
  }, with Deno ${process.versions.deno}, and Node ${
    String(node).trim()
  } where a row says so.
  Trust the ratios over the times, and read a ratio whose range includes its target as a tie.

${areas.map(section).join("\n")}
## Chart

![Time of each task as a ratio to its fastest peer](../bench/chart.svg)
`;
}

function section({ title, notes, rows }: MeasuredArea): string {
  return `## ${title}

${notes}

| work | Ochre | compared with | ratio | range | target |
| --- | ---: | --- | ---: | --- | --- |
${rows.map((row) => `| ${cells(row).join(" | ")} |`).join("\n")}
`;
}

function cells(row: Row): string[] {
  const { work, unit, ours, peer, atMost, scores } = row;
  const target = atMost === undefined
    ? ""
    : `≤ ${peer ? short(atMost) : amount(atMost, unit)}`;
  return [
    work,
    amount(ours, unit),
    peer ? `${peer.name}, ${amount(peer.value, unit)}` : "",
    peer ? short(scoreOf(row)) : "",
    `${short(scores[0])} to ${short(scores[scores.length - 1])}`,
    isMet(row) ? target : `${target}, **missed**`,
  ];
}

function short(score: number): string {
  return String(
    score < 1
      ? Number(score.toPrecision(2))
      : Number(score.toPrecision(score < 1000 ? 3 : 4)),
  );
}

function amount(value: number, unit: string): string {
  if (unit === "ns" && value >= 1e6) return `${round(value / 1e6)} ms`;
  if (unit === "ns" && value >= 1e3) return `${round(value / 1e3)} µs`;
  return `${Number.isInteger(value) ? value : round(value)} ${unit}`;
}
