import type { Board } from "./board.ts";
import { type Job, partOf } from "./job.ts";
import type { Timer } from "./settings.ts";

/** A job that was sent to a worker, and how far it has got. */
export class Assignment {
  readonly job: Job;
  readonly slot: number;
  /** How long the inputs took to clone, which is part of their cost. */
  readonly sendMs: number;
  /** How many of the inputs are still this worker's to answer for. */
  owed: number;
  /** How many outputs have come back. */
  received = 0;
  /** How many outputs the worker has announced for its next message. */
  expected = 0;
  /** Runs out when an aborted task has had its time to end. */
  graceTimer: Timer | undefined;
  aborted = false;
  readonly #board: Board | undefined;
  #revoked = false;

  constructor(
    job: Job,
    slot: number,
    board: Board | undefined,
    sendMs: number,
  ) {
    this.job = job;
    this.slot = slot;
    this.sendMs = sendMs;
    this.owed = job.inputs.length;
    this.#board = board;
  }

  /** How many inputs have begun. Without a board, any of them may have. */
  get started(): number {
    return this.#revoked || !this.#board
      ? this.owed
      : this.#board.claimed(this.slot);
  }

  /** Whether inputs or outputs could get stuck behind a slow task unnoticed. */
  get needsWatching(): boolean {
    return !this.#revoked && (this.owed > 1 || this.started < this.owed);
  }

  /** How many outputs wait for the last input that began, once that is known. */
  get heldBack(): number {
    return this.#revoked ? Math.max(0, this.owed - this.received - 1) : 0;
  }

  /** Keeps the worker from beginning any more, and returns those, if any. */
  revoke(): Job | undefined {
    if (this.#revoked || !this.#board) return undefined;
    this.#revoked = true;
    return this.release(this.#board.revoke(this.slot));
  }

  /** Returns the inputs from `from` on, which are known not to have begun. */
  release(from: number): Job | undefined {
    const to = this.owed;
    if (from >= to) return undefined;
    this.owed = from;
    return partOf(this.job, from, to);
  }
}
