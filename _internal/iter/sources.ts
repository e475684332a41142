// The plans behind the constructors of `Iter` and `AsyncIter`.

import { checkFunction } from "../base/check.ts";
import { excerpt } from "../base/show.ts";
import { checkOption } from "../option/combining.ts";
import {
  arraySource,
  indexedSource,
  kind,
  type Plan,
  pullerSource,
  rangeSource,
  stage,
} from "./plan.ts";
import { type Callback, END, isEnd } from "./protocol.ts";
import { secondRunError } from "./pullers.ts";
import { isSome } from "./stages/basic.ts";

export function range(
  start: number,
  end: number,
  step: number,
  isInclusive: boolean,
): Plan {
  if (
    !Number.isFinite(start) || !Number.isFinite(step) || step === 0 ||
    typeof end !== "number" || Number.isNaN(end)
  ) {
    throw new RangeError(
      "Cannot make a range: expected a finite start, an end, and a finite " +
        `step other than 0, found ${excerpt([start, end, step])}`,
    );
  }
  const steps = (end - start) / step;
  const isWhole = Number.isInteger(start) && Number.isInteger(step);
  // Decimal fractions are inexact, so within rounding a step lands on the end.
  const slack = isWhole
    ? 0
    : 2 * Number.EPSILON * (Math.abs(start) + Math.abs(end)) / Math.abs(step);
  const nearest = Math.round(steps);
  const landsOnEnd = Math.abs(steps - nearest) <= slack;
  const length = Math.max(
    0,
    landsOnEnd ? nearest + Number(isInclusive) : Math.ceil(steps),
  );
  if (isWhole || !isInclusive || !landsOnEnd) {
    return rangeSource({ start, step, length });
  }
  return indexedSource({
    length: () => length,
    at: (index) => index === nearest ? end : start + index * step,
  });
}

/** Endless items of no interest, to drive a stage. */
export function ticks(): Plan {
  return rangeSource({ start: 0, step: 0, length: Infinity });
}

export function repeat(item: unknown): Plan {
  return indexedSource({ length: () => Infinity, at: () => item });
}

const MAKE = /* @__PURE__ */ kind({
  ask: (make) => make(),
  push: (_, _item, made) => made,
  ignoresPosition: true,
  code: "ASK f(); item = answer;",
});

export function repeatWith(make: () => unknown): Plan {
  checkFunction(make, "repeatWith");
  return stage(ticks(), MAKE, make);
}

const MAKE_WHILE_SOME = /* @__PURE__ */ kind({
  ask: (next) => next(),
  push: (_, _item, made) => isSome(made) ? made.value : END,
  code: `ASK f();
    if (answer?.kind !== "Some") LEAVE;
    item = answer.value;`,
});

export function fromFn(next: () => unknown): Plan {
  checkFunction(next, "fromFn");
  let hasRun = false;
  const guard = pullerSource(() => {
    let isOpen = false;
    return {
      next() {
        if (hasRun && !isOpen) throw secondRunError();
        return hasRun = isOpen = true;
      },
      close() {},
    };
  }, true);
  return stage(guard, MAKE_WHILE_SOME, next);
}

const SUCCESSORS = /* @__PURE__ */ kind({
  start: (first: unknown) => ({ first, last: END as unknown }),
  ask: (next, _, { first, last }) => isEnd(last) ? first : next(last),
  push: (state, _, made) => state.last = isSome(made) ? made.value : END,
  code: `if (isEnd($last)) LEAVE;
    ASK f($last);
    if (answer?.kind !== "Some") LEAVE;
    item = $last = answer.value;`,
});

export function successors(first: unknown, next: Callback): Plan {
  checkOption(first, "start successors");
  checkFunction(next, "successors");
  if (first.kind === "None") return arraySource([]);
  return stage(ticks(), SUCCESSORS, next, first);
}
