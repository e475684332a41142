import { type Figure, geometricMean, scoreOf } from "../harness.ts";

/** The middle one of several runs' figures, and the scores of them all. */
export interface Row extends Figure {
  scores: number[];
}

/** A line of the page: one row, or several that say the same thing. */
export interface Line {
  work: string;
  rows: Row[];
}

/** Every run of a suite reports the same figures in the same order. */
export function summarise(runs: Figure[][]): Row[] {
  return runs[0].map((_, index) => {
    const figures = runs.map((run) => run[index])
      .sort((a, b) => scoreOf(a) - scoreOf(b));
    return { ...figures[figures.length >> 1], scores: figures.map(scoreOf) };
  });
}

/** Gathers each row under the first pattern that `WORK / PEER` matches. */
export function fold(rows: Row[], folds: Record<string, RegExp> = {}): Line[] {
  const titleOf = ({ work, peer }: Row) =>
    Object.keys(folds).find((it) => folds[it].test(`${work} / ${peer?.name}`));
  return [...Map.groupBy(rows, (row) => titleOf(row) ?? row)].map((
    [key, rows],
  ) => ({ work: typeof key === "string" ? key : key.work, rows }));
}

/** The rows that are a time beside a peer's time. */
export function races(rows: Row[]): Row[] {
  return rows.filter(({ peer, unit }) => peer && /^[nm]s$/.test(unit));
}

export function meanScore(rows: Row[]): number {
  return geometricMean(rows.map(scoreOf));
}
