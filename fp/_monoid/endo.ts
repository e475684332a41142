import { checkFunction } from "../../_internal/base/check.ts";
import type { Monoid } from "../monoid.ts";

const PARTS = /* @__PURE__ */ Symbol("parts");

/** A function, which knows its two parts if `concat` made it. */
type Endo<T> = ((value: T) => T) & { [PARTS]?: [Endo<T>, Endo<T>] };

export function endo<T>(): Monoid<(value: T) => T> {
  return { empty: () => (value) => value, concat };
}

function concat<T>(first: Endo<T>, second: Endo<T>): Endo<T> {
  checkFunction(first, "combine functions");
  checkFunction(second, "combine functions");
  const both: Endo<T> = (value) => callParts(both, value);
  both[PARTS] = [first, second];
  return both;
}

// Plain nesting would turn the number of functions into stack depth.
function callParts<T>(whole: Endo<T>, value: T): T {
  const pending: Endo<T>[] = [];
  for (let f: Endo<T> | undefined = whole; f; f = pending.pop()) {
    const parts = f[PARTS];
    if (parts) pending.push(parts[1], parts[0]);
    else value = f(value);
  }
  return value;
}
