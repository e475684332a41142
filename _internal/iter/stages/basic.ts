// Adapters that look at one item at a time.

import { checkFunction } from "../../base/check.ts";
import { checkOption } from "../../option/combining.ts";
import { None, type Some } from "../../option/variants.ts";
import { type Kind, kind, ofItem, type Plan, stage } from "../plan.ts";
import { type Callback, END, isTruthy, SKIP } from "../protocol.ts";

/** A stage that has a callback, which is checked. */
export function calling<S, Arg>(
  plan: Plan,
  kind: Kind<S, Arg>,
  action: string,
  f: Callback,
  arg?: Arg,
): Plan {
  checkFunction(f, action);
  return stage(plan, kind, f, arg);
}

/** The callback of a stage that was given no key. */
export function itself(item: unknown): unknown {
  return item;
}

/** Whether a callback's answer, which must be an `Option`, holds a value. */
export function isSome(answer: unknown): answer is Some<unknown> {
  // Only probes the field; anything else is checked in full.
  if ((answer as Some<unknown> | undefined)?.kind === "Some") return true;
  checkOption(answer, "use what the callback returned");
  return false;
}

export const MAP: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, _item, answer) => answer,
  shortcut: "map",
  ignoresPosition: true,
  code: "item = answer;",
});

export const FILTER: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, item, passes) => isTruthy(passes) ? item : SKIP,
  shortcut: "filter",
  ignoresPosition: true,
  code: "if (!answer) continue;",
});

export const EXCLUDE: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, item, passes) => isTruthy(passes) ? SKIP : item,
  shortcut: "exclude",
  ignoresPosition: true,
  code: "if (answer) continue;",
});

export const INSPECT: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, item) => item,
  ignoresPosition: true,
  code: "",
});

export const FILTER_MAP: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, _item, answer) => isSome(answer) ? answer.value : SKIP,
  ignoresPosition: true,
  code: `if (answer === None) continue;
    if (answer?.kind !== "Some") LEAVE;
    item = answer.value;`,
  uses: { None },
});

export const MAP_WHILE: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, _item, answer) => isSome(answer) ? answer.value : END,
  code: `if (answer?.kind !== "Some") LEAVE; item = answer.value;`,
});

export const TAKE_WHILE: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, item, passes) => isTruthy(passes) ? item : END,
  code: "if (!answer) STOP;",
});
