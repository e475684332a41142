import { unrefTimer } from "../../_internal/host/worker.ts";
import type { Job } from "./job.ts";
import { Lane, type LaneEvents } from "./lane.ts";
import { OVERDUE_MS } from "./protocol.ts";
import {
  after,
  checkNotRecursive,
  type Settings,
  type Timer,
} from "./settings.ts";

/** The workers of a pool: starts them, picks among them and retires them. */
export class Crew {
  /** Oldest first. Work goes to the oldest, so that spare ones can retire. */
  lanes: readonly Lane[] = [];
  readonly #settings: Settings;
  readonly #events: LaneEvents;
  readonly #idleSince = new Map<Lane, number>();
  readonly #stopping = new Map<Lane, Promise<unknown>>();
  #idleTimer: Timer | undefined;
  #watchTimer: Timer | undefined;

  constructor(settings: Settings, events: LaneEvents) {
    this.#settings = settings;
    this.#events = events;
  }

  /** The least loaded worker that can take `job`. */
  pick(job: Job): Lane | undefined {
    let best: Lane | undefined;
    for (const lane of this.lanes) {
      if (lane.canTake(job) && lane.load < (best?.load ?? Infinity)) {
        best = lane;
      }
    }
    return best;
  }

  /** Whether another worker may start and would have one of `waiting` to run. */
  isShortOf(waiting: number): boolean {
    return this.lanes.length < this.#settings.size &&
      this.lanes.filter((lane) => !lane.tasks).length < waiting;
  }

  /** Starts a worker. Throws if the runtime refuses at once. */
  grow(): void {
    checkNotRecursive(this.#settings);
    this.lanes = [...this.lanes, new Lane(this.#settings, this.#events)];
  }

  dismiss(lane: Lane): void {
    this.lanes = this.lanes.filter((other) => other !== lane);
    this.#idleSince.delete(lane);
    if (this.#stopping.has(lane)) return;
    const stopped = lane.stop().then(() => this.#stopping.delete(lane));
    this.#stopping.set(lane, stopped);
  }

  /** Stops the dismissed workers without waiting for their last word. */
  hurry(): void {
    for (const lane of this.#stopping.keys()) lane.hurry();
  }

  /** Stops every worker, and waits for those that were stopped earlier too. */
  async disband(): Promise<void> {
    clearTimeout(this.#idleTimer);
    clearTimeout(this.#watchTimer);
    for (const lane of this.lanes) this.dismiss(lane);
    await Promise.all(this.#stopping.values());
  }

  /** Starts the time after which `lane` stops, unless it gets work. */
  rest(lane: Lane): void {
    this.#idleSince.set(lane, performance.now());
    // One timer that looks at all is cheaper than one for each pause.
    if (this.#idleTimer === undefined) {
      this.#retireAfter(this.#settings.idleTimeout);
    }
  }

  /** Sees to it that no input waits for long behind a slow one. */
  watch(onRelieved: () => void): void {
    this.#watchTimer ??= setTimeout(() => {
      this.#watchTimer = undefined;
      const behind = this.lanes.filter((lane) => lane.relieve());
      if (behind.length > 0) this.watch(onRelieved);
      onRelieved();
    }, OVERDUE_MS);
  }

  #retireAfter(milliseconds: number): void {
    this.#idleTimer = after(milliseconds, () => this.#retire());
    if (this.#idleTimer !== undefined) unrefTimer(this.#idleTimer);
  }

  #retire(): void {
    let soonest = Infinity;
    for (const [lane, since] of this.#idleSince) {
      const left = since + this.#settings.idleTimeout - performance.now();
      if (lane.load > 0) continue;
      if (left <= 0) this.dismiss(lane);
      else soonest = Math.min(soonest, left);
    }
    this.#retireAfter(soonest);
  }
}
