// Selections of items, in the lexicographic order of their positions.

import { checkInteger } from "../../base/check.ts";
import { arraySource, kind, type Plan, pullerSource, stage } from "../plan.ts";
import { END, SKIP } from "../protocol.ts";
import { ForwardPuller } from "../pullers.ts";
import { MAP } from "./basic.ts";
import { inPlaceOf } from "./nesting.ts";

/** Moves `positions` on to the next selection out of `count`, if there is one. */
type Advance = (positions: number[], count: number) => boolean;

export function combinations(plan: Plan, size: number): Plan {
  checkInteger(size, 0, "make combinations", "the size");
  return selections(plan, size, nextCombination);
}

export function permutations(plan: Plan, size: number): Plan {
  checkInteger(size, 0, "make permutations", "the size");
  return selections(plan, size, nextPermutation);
}

interface Selecting {
  readonly size: number;
  readonly advance: Advance;
}

// The first selections differ in their last item alone, so they come out as the
// input arrives, and an endless input works.
const SELECTIONS = /* @__PURE__ */ kind({
  start: ({ size, advance }: Selecting) => (
    { size, advance, items: [] as unknown[] }
  ),
  push: ({ size, items }, item) =>
    items.push(item) < size ? SKIP : [...items.slice(0, size - 1), item],
  finish: ({ size, advance, items }) =>
    items.length < size
      ? undefined
      : pullerSource(() =>
        new ForwardPuller(new LaterSelections(items, size, advance))
      ),
});

function selections(plan: Plan, size: number, advance: Advance): Plan {
  return size === 0
    ? inPlaceOf(plan, stage(arraySource([0]), MAP, () => []))
    : stage(plan, SELECTIONS, undefined, { size, advance });
}

class LaterSelections {
  readonly #items: unknown[];
  readonly #positions: number[];
  readonly #advance: Advance;

  constructor(items: unknown[], size: number, advance: Advance) {
    this.#items = items;
    this.#advance = advance;
    this.#positions = Array.from({ length: size }, (_, index) => index);
    this.#positions[size - 1] = items.length - 1;
  }

  next(): unknown {
    const items = this.#items;
    const positions = this.#positions;
    if (!this.#advance(positions, items.length)) return END;
    const selection = new Array(positions.length);
    for (let slot = 0; slot < positions.length; slot++) {
      selection[slot] = items[positions[slot]];
    }
    return selection;
  }
}

function nextCombination(positions: number[], count: number): boolean {
  const size = positions.length;
  let slot = size - 1;
  while (slot >= 0 && positions[slot] === count - size + slot) slot--;
  if (slot < 0) return false;
  for (let position = positions[slot] + 1; slot < size; slot++) {
    positions[slot] = position++;
  }
  return true;
}

function nextPermutation(positions: number[], count: number): boolean {
  for (let slot = positions.length - 1; slot >= 0; slot--) {
    const position = firstFree(positions, slot, positions[slot] + 1);
    if (position >= count) continue;
    positions[slot] = position;
    while (++slot < positions.length) {
      positions[slot] = firstFree(positions, slot, 0);
    }
    return true;
  }
  return false;
}

/** The first position from `from` on that no slot before `slot` has. */
function firstFree(positions: number[], slot: number, from: number): number {
  for (let before = 0; before < slot;) {
    if (positions[before++] !== from) continue;
    from++;
    before = 0;
  }
  return from;
}
