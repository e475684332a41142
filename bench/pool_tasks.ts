// The work of the pool suites. Piscina and Tinypool call the named exports.
import { Pool } from "@ochre/std/sync";

export function tiny(n: number): number {
  return n + 1;
}

/** Keeps a core busy, for longer the more rounds it is given. */
export function heavy(rounds: number): number {
  let state = rounds;
  for (let round = 0; round < rounds; round++) {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + round | 0;
  }
  return state;
}

function bytes(length: number): Uint8Array | undefined {
  return length > 0 ? new Uint8Array(length) : undefined;
}

export const tasks = Pool.serve({ tiny, heavy, bytes });
