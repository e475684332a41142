// Adapters that gather neighbouring items into fresh arrays. A group that is
// too short still comes out if it holds the error that ends a stream.

import { checkInteger } from "../../base/check.ts";
import { hasEnding } from "../ending.ts";
import { arraySource, type Kind, kind, type Plan, stage } from "../plan.ts";
import { type Callback, isTruthy, SKIP } from "../protocol.ts";
import { calling } from "./basic.ts";

interface Chunking {
  readonly size: number;
  /** How long a new chunk starts out: growing costs more than filling. */
  readonly room: number;
  chunk: unknown[];
  filled: number;
}

function chunking(keepsTail: boolean): Kind<Chunking, number> {
  return kind({
    start: (size: number): Chunking => (
      { size, room: Math.min(size, 64), chunk: [], filled: 0 }
    ),
    push(state, item) {
      if (state.filled === 0) state.chunk = new Array(state.room);
      state.chunk[state.filled++] = item;
      if (state.filled < state.size) return SKIP;
      state.filled = 0;
      return state.chunk;
    },
    finish: ({ chunk, filled }) => tail(chunk.slice(0, filled), keepsTail),
    code: `if (#filled === 0) $chunk = new Array(#room);
      $chunk[#filled++] = item;
      if (#filled < #size) continue;
      #filled = 0;
      item = $chunk;`,
  });
}

const CHUNKS = /* @__PURE__ */ chunking(true);
const CHUNKS_EXACT = /* @__PURE__ */ chunking(false);

export function chunks(plan: Plan, size: number, keepsTail: boolean): Plan {
  checkInteger(size, 1, "make chunks", "the size");
  return stage(plan, keepsTail ? CHUNKS : CHUNKS_EXACT, undefined, size);
}

const CHUNK_BY = /* @__PURE__ */ kind<{ chunk: unknown[] }>({
  start: () => ({ chunk: [] }),
  ask: (f, item, { chunk }) => chunk.length === 0 || f(chunk.at(-1), item),
  push(state, item, belongTogether) {
    const { chunk } = state;
    if (isTruthy(belongTogether)) return chunk.push(item), SKIP;
    state.chunk = [item];
    return chunk;
  },
  finish: ({ chunk }) => tail(chunk, true),
  code: `const full = $chunk;
    if (full.length === 0) LEAVE;
    ASK f(full[full.length - 1], item);
    if (answer) { full.push(item); continue; }
    $chunk = [item];
    item = full;`,
});

export function chunkBy(plan: Plan, belongTogether: Callback): Plan {
  return calling(plan, CHUNK_BY, "chunkBy", belongTogether);
}

const WINDOWS = /* @__PURE__ */ kind({
  start: (size: number) => ({ size, window: [] as unknown[] }),
  push({ size, window }, item) {
    if (window.push(item) > size) window.shift();
    return window.length === size ? window.slice() : SKIP;
  },
  finish: ({ size, window }) =>
    window.length < size ? tail(window, false) : undefined,
  code: `if ($window.length < #size) LEAVE;
    const copy = new Array(#size), last = #size - 1;
    for (let at = 0; at < last; at++) copy[at] = $window[at] = $window[at + 1];
    copy[last] = $window[last] = item;
    item = copy;`,
});

// The commonest size. V8 can do without an array that is a literal.
const PAIRS = /* @__PURE__ */ kind<{ seen: number; previous: unknown }>({
  start: () => ({ seen: 0, previous: undefined }),
  push(state, item) {
    const { previous } = state;
    state.previous = item;
    return state.seen++ === 0 ? SKIP : [previous, item];
  },
  finish: ({ seen, previous }) =>
    seen === 1 ? tail([previous], false) : undefined,
  code: `if (#seen < 2) LEAVE; item = [$previous, $previous = item];`,
});

export function windows(plan: Plan, size: number): Plan {
  checkInteger(size, 1, "make windows", "the size");
  return size === 2
    ? stage(plan, PAIRS)
    : stage(plan, WINDOWS, undefined, size);
}

function tail(group: unknown[], isWanted: boolean): Plan | undefined {
  return group.length > 0 && (isWanted || group.some(hasEnding))
    ? arraySource([group])
    : undefined;
}
