import type { Thread } from "../../_internal/host/worker.ts";
import { after, type Timer } from "./settings.ts";

const GREETING_INTERVAL_MS = 10;

interface Actions {
  greet(): void;
  /** `reason` reads on from "the worker". */
  giveUp(reason: string): void;
}

/** Greets a new worker until it answers, or until it is clear that it won't. */
export class Startup {
  readonly #actions: Actions;
  readonly #deadline: Timer | undefined;
  readonly #greetings: ReturnType<typeof setInterval> | undefined;

  constructor(thread: Thread, timeout: number, actions: Actions) {
    this.#actions = actions;
    this.#deadline = after(timeout, () => {
      actions.giveUp(
        `was not ready after ${timeout} ms; its module must call ` +
          "Pool.serve(), or needs a longer loadTimeout",
      );
    });
    // A message is lost if it arrives while the module awaits at top level.
    if (!thread.reportsLoad) {
      this.#greetings = setInterval(actions.greet, GREETING_INTERVAL_MS);
    }
  }

  loaded(serves: boolean): void {
    if (serves) this.#actions.greet();
    else this.#actions.giveUp("loaded a module that never calls Pool.serve()");
  }

  finish(): void {
    clearTimeout(this.#deadline);
    clearInterval(this.#greetings);
  }
}
