import type { Plan } from "../plan.ts";

const LARGE = 256;
const GUESSED_INNER_SIZE = 16;

/** Guesses, without running anything, whether `plan` handles many items. */
export function mayBeLarge(plan: Plan): boolean {
  let growth = 1;
  for (; plan.upstream !== undefined; plan = plan.upstream) {
    const { op, arg, upstream } = plan;
    if (op === "flatMap" || op === "flatten") growth *= GUESSED_INNER_SIZE;
    if (op === "expand" || (op === "chain" && sizeOf(arg) >= LARGE)) {
      return true;
    }
    // Further down, after a filter or a skip, taking few can mean reading many.
    if (op === "take" && upstream.upstream === undefined) {
      return Math.min(arg, sizeOf(upstream)) * growth >= LARGE;
    }
  }
  return sizeOf(plan) * growth >= LARGE;
}

function sizeOf({ op, arg }: Plan): number {
  if (op === "array" || op === "range") return arg.length;
  if (op === "indexed" || op === "backwards") return arg.length();
  if (op !== "iterable") return Infinity;
  const { iterable } = arg;
  if (iterable instanceof Set || iterable instanceof Map) return iterable.size;
  return typeof iterable === "string" ? String(iterable).length : Infinity;
}
