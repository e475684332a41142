// What the suites for collections fill them with, and how they weigh them.
import { liveBytes } from "./harness.ts";

export interface Size {
  items: number;
  label: string;
  rounds: number;
}

export const SIZES: Record<string, Size> = {
  small: { items: 200_000, label: "200,000 items", rounds: 5 },
  large: { items: 2_000_000, label: "2 million items", rounds: 3 },
};

/** A larger collection takes seconds to fill, so that is timed only once. */
export const MAX_REFILLED = 200_000;

export type Key = number | string;

export const KEY_KINDS = {
  number: (n: number): Key => n,
  string: (n: number): Key => n.toString(36),
};

/** Evenly spread integers below 2³⁰ that are the same on every run. */
export function randomIntegers(count: number): number[] {
  let state = 1;
  return Array.from({ length: count }, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 2;
  });
}

/** A checksum that depends on the order. */
export const mix = (sum: number, value: number) =>
  (Math.imul(sum | 0, 31) + value) | 0;

// Holds what is being weighed.
const held: unknown[] = [];

export function bytesOf(make: () => unknown): number {
  const fill = () => void held.push(make());
  fill();
  const full = liveBytes();
  held.length = 0;
  return Math.max(0, full - liveBytes());
}

/** What `make` gives, the time that it took, and the bytes in use after it. */
export function built<T>(make: () => T): [T, number, number] {
  const start = performance.now();
  return [make(), performance.now() - start, liveBytes()];
}
