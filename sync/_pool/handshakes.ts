// What a pool asks of a worker before its first task and after its last.
import type { Thread } from "../../_internal/host/worker.ts";
import { after, type Timer } from "./settings.ts";

const GREETING_INTERVAL_MS = 10;

/** How long a worker is idle before it is asked. A steady flow is never asked. */
const LULL_MS = 5;

/** How long an answer may take. A timer of the module may be keeping it busy. */
const PATIENCE_MS = 500;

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

/**
 * Keeps an idle worker, and the process, alive until it has answered a ping.
 * News of a promise that a task left rejected comes after the task's result,
 * and would be lost if the result were the last thing that anyone waited for.
 */
export class Lull {
  readonly #thread: Thread;
  readonly #ping: () => void;
  #state: "busy" | "unasked" | "asked" | "quiet" | "finished" = "busy";
  #unanswered = 0;
  #delay: Timer | undefined;
  #deadline: Timer | undefined;
  #onQuiet: (() => void) | undefined;

  constructor(thread: Thread, ping: () => void) {
    this.#thread = thread;
    this.#ping = ping;
  }

  /** The worker has run out of jobs. */
  begin(): void {
    if (this.#state !== "busy") return;
    this.#state = "unasked";
    this.#delay ??= setTimeout(() => {
      this.#delay = undefined;
      this.#ask();
    }, LULL_MS);
  }

  /** The worker has a job again. */
  end(): void {
    if (this.#state === "quiet") this.#thread.keepAlive(true);
    if (this.#state === "asked") clearTimeout(this.#deadline);
    this.#state = "busy";
  }

  answered(): void {
    if (--this.#unanswered === 0 && this.#state === "asked") this.#quieten();
  }

  /** A wait for the worker's answer, unless none is due. */
  hearOut(): Promise<void> | undefined {
    this.#ask();
    if (this.#state !== "asked") return undefined;
    return new Promise((resolve) => this.#onQuiet = resolve);
  }

  finish(): void {
    this.#state = "finished";
    clearTimeout(this.#delay);
    clearTimeout(this.#deadline);
    this.#onQuiet?.();
  }

  #ask(): void {
    if (this.#state !== "unasked") return;
    this.#state = "asked";
    this.#unanswered++;
    this.#deadline = setTimeout(() => this.#quieten(), PATIENCE_MS);
    this.#ping();
  }

  #quieten(): void {
    this.#state = "quiet";
    clearTimeout(this.#deadline);
    // One that is about to be stopped has to hold the process until it is.
    if (this.#onQuiet) this.#onQuiet();
    else this.#thread.keepAlive(false);
  }
}
