import { execFileSync } from "node:child_process";
import { availableParallelism, cpus, type } from "node:os";
import process from "node:process";
import { isMet, round, scoreOf } from "../harness.ts";
import type { MeasuredArea } from "./areas.ts";
import { fold, type Line, meanScore, type Row } from "./rows.ts";

/** The text of the performance page. */
export function markdown(areas: MeasuredArea[]): string {
  return `# Performance

<!-- Written by \`deno task bench\`. Change bench/, not this page. -->

A ratio is Ochre's figure over that of its peer, so **lower is better** and 0.25 is four times as fast.
The [method](#method) is at the end.

![Each time as a ratio to its peer, by area](../bench/chart.svg)

${table(["area", "in short", "targets met"], areas.map(summary))}
${areas.map(section).join("\n")}
${method(areas.flatMap(({ rows }) => rows))}`;
}

function method(rows: Row[]): string {
  const node = execFileSync("node", ["--print", "process.versions.node"]);
  return `## Method

\`deno task bench\` measures everything, prints every case and writes this page; \`deno task bench iter\` measures
one suite of [bench/suites](../bench/suites). The peers and their versions are in
[bench/package.json](../bench/package.json).

- Ochre and its peers run in one process, on the same input, and their results are checked to be equal. After a
  warm-up they take turns for several rounds, and each is given its median time for one item.
- A suite ran ${
    range(rows.map(({ scores }) => scores.length))
  } times, each in a fresh process. A case shows the run
  with the middle ratio, and the range of all. A line of several cases shows their geometric mean, and the best and the worst.
- The machine is ${type()} on ${availableParallelism()} cores of ${
    cpus()[0].model.trim()
  },
  with Deno ${process.versions.deno}, and Node ${
    String(node).trim()
  } where a row says so.
  Trust the ratios over the times, and read a ratio whose range includes its target as a tie.
`;
}

function summary({ title, inShort, rows }: MeasuredArea): string[] {
  const anchor = title.toLowerCase().replace(/[^\w -]/g, "").replace(/ /g, "-");
  return [`[${title}](#${anchor})`, inShort, countMet(rows)];
}

function section({ title, notes, rows, folds }: MeasuredArea): string {
  const head = ["work", "Ochre", "compared with", "ratio", "range", "target"];
  const lines = fold(rows, folds)
    .map((line) =>
      line.rows.length > 1 ? ofSeveral(line) : ofOne(line.rows[0])
    );
  return `## ${title}\n\n${notes}\n\n${table(head, lines)}`;
}

function ofOne(row: Row): string[] {
  const { work, unit, ours, peer, scores } = row;
  return [
    work,
    amount(ours, unit),
    peer ? `${peer.name}, ${amount(peer.value, unit)}` : "",
    peer ? short(scoreOf(row)) : "",
    peer ? range(scores) : "",
    targetOf(row) + (isMet(row) ? "" : ", **missed**"),
  ];
}

function ofSeveral({ work, rows }: Line): string[] {
  const peers = new Set(rows.flatMap(({ peer }) => peer?.name ?? []));
  const targets = new Set(rows.map(targetOf).filter(Boolean));
  const missed = rows.filter((row) => !isMet(row)).length;
  const worst = Math.max(...rows.map(({ ours }) => ours));
  return [
    `${work} (${rows.length} cases)`,
    peers.size > 0 ? "" : `at most ${amount(worst, rows[0].unit)}`,
    peers.size > 2 ? "the best peer of each" : [...peers].join(" or "),
    peers.size > 0 ? short(meanScore(rows)) : "",
    peers.size > 0 ? range(rows.map(scoreOf)) : "",
    [...targets].join(" or ") + (missed > 0 ? `, **${missed} missed**` : ""),
  ];
}

function targetOf({ atMost, peer, unit }: Row): string {
  if (atMost === undefined) return "";
  return `≤ ${peer ? short(atMost) : amount(atMost, unit)}`;
}

function countMet(rows: Row[]): string {
  const targets = rows.filter(({ atMost }) => atMost !== undefined);
  return `${targets.filter(isMet).length} of ${targets.length}`;
}

function table(head: string[], lines: string[][]): string {
  return [head, head.map(() => "---"), ...lines]
    .map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

function range(values: number[]): string {
  const ends = [Math.min(...values), Math.max(...values)].map(short);
  return [...new Set(ends)].join(" to ");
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
