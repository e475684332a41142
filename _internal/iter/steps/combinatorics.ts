// Selections of items, in the lexicographic order of their positions.

import { checkInteger } from "../../base/check.ts";
import { arraySource, callbackStage, type Plan, planOf } from "../plan.ts";
import { SKIP } from "../protocol.ts";
import { step } from "./stateful.ts";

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

// The first selections differ in their last item alone, so they come out as the
// input arrives, and an endless input works.
function selections(plan: Plan, size: number, advance: Advance): Plan {
  if (size === 0) return callbackStage(arraySource([0]), "map", () => []);
  return step(plan, () => {
    const items: unknown[] = [];
    function* rest(): Generator<unknown[]> {
      const positions = Array.from({ length: size }, (_, index) => index);
      positions[size - 1] = items.length - 1;
      while (advance(positions, items.length)) {
        yield positions.map((position) => items[position]);
      }
    }
    return {
      push: (item) =>
        items.push(item) < size ? SKIP : [...items.slice(0, size - 1), item],
      finish: () => items.length < size ? undefined : planOf(rest()),
    };
  });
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
  const firstFree = (slot: number, from: number): number => {
    while (slot > 0 && positions.lastIndexOf(from, slot - 1) >= 0) from++;
    return from;
  };
  for (let slot = positions.length - 1; slot >= 0; slot--) {
    const position = firstFree(slot, positions[slot] + 1);
    if (position >= count) continue;
    positions[slot] = position;
    while (++slot < positions.length) positions[slot] = firstFree(slot, 0);
    return true;
  }
  return false;
}
