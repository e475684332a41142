// Adapters that remember something of the items before.

import { sameValueZero } from "../../base/compare.ts";
import { type Kind, kind, ofItem, type Plan, stage } from "../plan.ts";
import { type Callback, isTruthy, SKIP } from "../protocol.ts";
import { calling, itself } from "./basic.ts";
import { FLATTEN } from "./nesting.ts";

const SKIP_WHILE = /* @__PURE__ */ kind({
  start: () => ({ isSkipping: true }),
  ask: (f, item, { isSkipping }) => isSkipping && f(item),
  push(state, item, passes) {
    state.isSkipping = isTruthy(passes);
    return state.isSkipping ? SKIP : item;
  },
  code: `if ($isSkipping) {
    ASK f(item);
    if (answer) continue;
    $isSkipping = false;
  }`,
});

export function skipWhile(plan: Plan, test: Callback): Plan {
  return calling(plan, SKIP_WHILE, "skipWhile", test);
}

function scanning(code: string): Kind<{ scanned: unknown }> {
  return kind({
    start: (scanned: unknown) => ({ scanned }),
    ask: (f, item, { scanned }) => f(scanned, item),
    push: (state, _, answer) => state.scanned = answer,
    code,
  });
}

const SCAN = /* @__PURE__ */ scanning(
  "ASK f($scanned, item); item = $scanned = answer;",
);
const SCAN_NUMBERS = /* @__PURE__ */ scanning(
  "ASK f(#scanned, item); item = #scanned = answer;",
);

export function scan(plan: Plan, initial: unknown, f: Callback): Plan {
  const kind = typeof initial === "number" ? SCAN_NUMBERS : SCAN;
  return calling(plan, kind, "scan", f, initial);
}

const DEDUP = /* @__PURE__ */ kind<{ hasKept: boolean; kept: unknown }>({
  start: () => ({ hasKept: false, kept: undefined }),
  push(state, item) {
    if (state.hasKept && sameValueZero(state.kept, item)) return SKIP;
    state.hasKept = true;
    return state.kept = item;
  },
  code: `if (!$hasKept) LEAVE;
    if (item === $kept || (item !== item && $kept !== $kept)) continue;
    $kept = item;`,
});

export function dedup(plan: Plan): Plan {
  return stage(plan, DEDUP);
}

const DEDUP_BY = /* @__PURE__ */ kind<{ hasKept: boolean; kept: unknown }>({
  start: () => ({ hasKept: false, kept: undefined }),
  ask: (f, item, { hasKept, kept }) => hasKept && f(kept, item),
  push(state, item, isSame) {
    state.hasKept = true;
    return isTruthy(isSame) ? SKIP : state.kept = item;
  },
  code: `if (!$hasKept) LEAVE;
    ASK f($kept, item);
    if (answer) continue;
    $kept = item;`,
});

export function dedupBy(plan: Plan, isSame: Callback): Plan {
  return calling(plan, DEDUP_BY, "dedupBy", isSame);
}

const UNIQUE_BY = /* @__PURE__ */ kind({
  start: () => ({ seen: new Set() }),
  ask: ofItem,
  push: ({ seen }, item, key) => seen.size < seen.add(key).size ? item : SKIP,
  code: "if ($seen.has(answer)) continue; $seen.add(answer);",
});

export function uniqueBy(plan: Plan, key: Callback): Plan {
  return calling(plan, UNIQUE_BY, "uniqueBy", key);
}

export function unique(plan: Plan): Plan {
  return uniqueBy(plan, itself);
}

const WITH_SEPARATOR = /* @__PURE__ */ kind({
  start: () => ({ isFirst: true }),
  ask: (f, _, { isFirst }) => isFirst || f(),
  push(state, item, separator) {
    if (!state.isFirst) return [separator, item];
    state.isFirst = false;
    return [item];
  },
  code: "if ($isFirst) LEAVE; ASK f(); item = [answer, item];",
});

export function intersperseWith(plan: Plan, separator: Callback): Plan {
  const pairs = calling(plan, WITH_SEPARATOR, "intersperseWith", separator);
  return stage(pairs, FLATTEN);
}
