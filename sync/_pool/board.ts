/** How many jobs a worker may hold. Each has a slot on the board. */
export const SLOTS = 16;

const REVOKED = 0x4000_0000;

/**
 * Memory shared by the pool and one worker, which both can use while the other
 * is busy. The worker claims each input before it runs it, and the pool can
 * revoke what is unclaimed. One atomic step decides who has an input, so it
 * can be given to another worker and still never runs twice.
 */
export class Board {
  readonly buffer: SharedArrayBuffer;
  readonly #claims: Int32Array;
  readonly #aborts: Int32Array;

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
    this.#claims = new Int32Array(buffer, 0, SLOTS);
    this.#aborts = new Int32Array(buffer, SLOTS * 4, SLOTS);
  }

  /** A new board, unless this is a page that cannot share memory. */
  static create(): Board | undefined {
    return canShareMemory()
      ? new Board(new SharedArrayBuffer(SLOTS * 8))
      : undefined;
  }

  reset(slot: number): void {
    Atomics.store(this.#claims, slot, 0);
    Atomics.store(this.#aborts, slot, 0);
  }

  /** Takes the job's next input, unless it was revoked. */
  claim(slot: number): boolean {
    return Atomics.add(this.#claims, slot, 1) < REVOKED;
  }

  /** How many inputs are claimed so far. Only for a job that is not revoked. */
  claimed(slot: number): number {
    return Atomics.load(this.#claims, slot);
  }

  /** Forbids more claims, and returns how many there were. Only once a job. */
  revoke(slot: number): number {
    return Atomics.exchange(this.#claims, slot, REVOKED);
  }

  abort(slot: number): void {
    Atomics.store(this.#aborts, slot, 1);
  }

  isAborted(slot: number): boolean {
    return Atomics.load(this.#aborts, slot) === 1;
  }
}

/** Browsers have `SharedArrayBuffer` only on cross-origin isolated pages. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === "function";
}
