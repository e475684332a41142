// Adapters that gather neighbouring items into fresh arrays.

import { checkFunction, checkInteger } from "../../base/check.ts";
import { arraySource, type Plan } from "../plan.ts";
import { SKIP } from "../protocol.ts";
import { step } from "./stateful.ts";

export function chunks(plan: Plan, size: number, keepsTail: boolean): Plan {
  checkInteger(size, 1, "make chunks", "the size");
  return step(plan, () => {
    let chunk: unknown[] = [];
    return {
      push(item) {
        if (chunk.push(item) < size) return SKIP;
        const full = chunk;
        chunk = [];
        return full;
      },
      finish: () => keepsTail ? tail(chunk) : undefined,
    };
  });
}

export function chunkBy<T>(
  plan: Plan,
  belongTogether: (previous: T, item: T) => unknown,
): Plan {
  checkFunction(belongTogether, "chunkBy");
  return step<T>(plan, () => {
    let chunk: T[] = [];
    return {
      ask: (item) =>
        chunk.length === 0 || belongTogether(chunk[chunk.length - 1], item),
      push(item, together) {
        if (together) {
          chunk.push(item);
          return SKIP;
        }
        const full = chunk;
        chunk = [item];
        return full;
      },
      finish: () => tail(chunk),
    };
  });
}

export function windows(plan: Plan, size: number): Plan {
  checkInteger(size, 1, "make windows", "the size");
  return step(plan, () => {
    const window: unknown[] = [];
    return {
      push(item) {
        if (window.push(item) > size) window.shift();
        return window.length === size ? window.slice() : SKIP;
      },
    };
  });
}

function tail(chunk: unknown[]): Plan | undefined {
  return chunk.length > 0 ? arraySource([chunk]) : undefined;
}
