import { AsyncRun } from "../../_internal/async_iter/async_run.ts";
import { isThenable } from "../../_internal/base/recognise.ts";
import type { Plan } from "../../_internal/iter/plan.ts";
import { END } from "../../_internal/iter/protocol.ts";
import type { Timer } from "./settings.ts";

/** Where a feeder's batches go. */
export interface Hopper {
  /** How many inputs the next batch may have; 0 until there is room for one. */
  room(): number;
  /** Resolves when `room` may have changed. */
  changed(): Promise<void>;
  submit(start: number, inputs: unknown[]): void;
  /** The source has ended or thrown. */
  onEnd(): void;
}

/** Reads the source of a `map` in batches, as far as there is room. */
export class Feeder {
  /** How many inputs have gone to the hopper. */
  submitted = 0;
  /** `"ended"` once the source has no more; `"stopped"` if it was left early. */
  state: "reading" | "ended" | "stopped" = "reading";
  /** What the source threw, if it did. */
  thrown: { error: unknown } | undefined;
  readonly #source: AsyncRun;
  readonly #hopper: Hopper;
  #batch: unknown[] = [];
  #timer: Timer | undefined;
  #isWaitingOnSource = false;

  constructor(plan: Plan, hopper: Hopper) {
    this.#source = new AsyncRun(plan);
    this.#hopper = hopper;
  }

  /** Never rejects. */
  async feed(): Promise<void> {
    try {
      while (this.state === "reading") {
        const room = this.#hopper.room();
        if (room === 0) await this.#hopper.changed();
        for (let count = 0; count < room && this.state === "reading"; count++) {
          let input = this.#source.next();
          if (isThenable(input)) {
            // What is read already must not wait on a source that is slow.
            if (count > 0) this.#timer ??= setTimeout(() => this.#flush());
            this.#isWaitingOnSource = true;
            input = await input;
            this.#isWaitingOnSource = false;
          }
          if (this.state !== "reading") return;
          if (input === END) this.state = "ended";
          else this.#batch.push(input);
        }
        this.#flush();
      }
    } catch (error) {
      if (this.state === "stopped") return;
      this.#flush();
      this.state = "ended";
      this.thrown = { error };
    }
    this.#hopper.onEnd();
  }

  /** Submits what it has read, and reads no more. */
  stop(): void {
    if (this.state === "reading") this.state = "stopped";
    this.#flush();
  }

  /** Stops, and closes the source. */
  async close(): Promise<void> {
    this.stop();
    const closing = this.#source.close();
    // A generator closes only after its pending read, which may never end.
    if (this.#isWaitingOnSource) closing.catch(() => {});
    else await closing;
  }

  #flush(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    const inputs = this.#batch;
    if (inputs.length === 0) return;
    this.#batch = [];
    this.submitted += inputs.length;
    this.#hopper.submit(this.submitted - inputs.length, inputs);
  }
}
