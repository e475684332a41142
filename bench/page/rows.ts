import { type Figure, scoreOf } from "../harness.ts";

/** The middle one of several runs' figures, and the scores of them all. */
export interface Row extends Figure {
  scores: number[];
}

/** Every run of a suite reports the same figures in the same order. */
export function summarise(runs: Figure[][]): Row[] {
  return runs[0].map((_, index) => {
    const figures = runs.map((run) => run[index])
      .sort((a, b) => scoreOf(a) - scoreOf(b));
    return { ...figures[figures.length >> 1], scores: figures.map(scoreOf) };
  });
}
