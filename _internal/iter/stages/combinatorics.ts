// Selections of items, in the lexicographic order of their positions.

import { checkInteger } from "../../base/check.ts";
import { arraySource, kind, type Plan, planOf, stage } from "../plan.ts";
import { SKIP } from "../protocol.ts";
import { MAP } from "./basic.ts";
import { expand, inPlaceOf } from "./nesting.ts";

interface Selecting {
  readonly size: number;
  /** Whether the same items in another order are another selection. */
  readonly isOrdered: boolean;
}

export function combinations(plan: Plan, size: number): Plan {
  checkInteger(size, 0, "make combinations", "the size");
  return selections(plan, { size, isOrdered: false });
}

export function permutations(plan: Plan, size: number): Plan {
  checkInteger(size, 0, "make permutations", "the size");
  return selections(plan, { size, isOrdered: true });
}

// The first selections differ in their last item alone, so they come out as the
// input arrives, and an endless input works.
const SELECTIONS = /* @__PURE__ */ kind({
  start: (how: Selecting) => ({ how, items: [] as unknown[] }),
  push: ({ how: { size }, items }, item) =>
    items.push(item) < size ? SKIP : selector(size)(items, item, size),
  finish: ({ how, items }) =>
    items.length < how.size ? undefined : laterSelections(items, how),
});

function selections(plan: Plan, how: Selecting): Plan {
  return how.size === 0
    ? inPlaceOf(plan, stage(arraySource([0]), MAP, () => []))
    : stage(plan, SELECTIONS, undefined, how);
}

/** For each way to fill all slots but the last, every item that can follow. */
function laterSelections(
  items: unknown[],
  { size, isOrdered }: Selecting,
): Plan {
  const positions = Array.from({ length: size - 1 }, (_, index) => index);
  let prefix: unknown[];
  function* lastItems(): Generator<unknown[]> {
    const advance = isOrdered ? nextPermutation : nextCombination;
    while (advance(positions, items.length - (isOrdered ? 0 : 1))) {
      prefix = positions.map((position) => items[position]);
      yield isOrdered
        ? [...positions].sort((a, b) => b - a).reduce(without, items.slice())
        : items.slice(positions[size - 2] + 1);
    }
  }
  const complete = selector(size);
  const select = (last: unknown): unknown[] => complete(prefix, last, size);
  return stage(expand(planOf(lastItems()), arraySource), MAP, select);
}

/** V8 can do without an array that is a literal, if all come from that one. */
function selector(size: number): typeof selection {
  return size === 2 ? pair : selection;
}

function pair(items: unknown[], last: unknown): unknown[] {
  return [items[0], last];
}

/** The first `size - 1` of `items`, and then `last`. */
function selection(items: unknown[], last: unknown, size: number): unknown[] {
  const selected = items.slice(0, size - 1);
  selected.push(last);
  return selected;
}

function without(items: unknown[], position: number): unknown[] {
  items.splice(position, 1);
  return items;
}

/** Moves `positions` on to the next selection out of `count`, if there is one. */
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
