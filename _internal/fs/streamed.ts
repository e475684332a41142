// Content that comes item by item. It is written in large pieces, except that
// a reader at the other end of a pipe is not kept waiting for one to fill.
import { onAbort } from "../base/abort.ts";
import { startTimer } from "../base/time.ts";
import { Fault, faultIn } from "../host/files/fault.ts";
import { driveSync, type Steps } from "../host/files/steps.ts";
import { Backlog, type Content, type Items, type Sink } from "./content.ts";
import { checkAbort } from "./job.ts";
import { type Consumer, consuming } from "./sources.ts";

/** A sync source that takes this long over an item has paused. */
const PAUSE_MS = 1;
/** How many items go out one by one, before a sync source counts as quick. */
const EAGER_ITEMS = 100;

/** Content from pieces, or from lines if there is a `lineEnding`. */
export function streamed(
  items: Items,
  isSync: boolean,
  lineEnding?: string,
): Content {
  const isAsync = !isSync && Symbol.asyncIterator in items;
  function* pour(sink: Sink, consumer: Consumer): Steps<void> {
    const backlog = new Backlog(sink, lineEnding);
    if (isSync && sink.isLive) {
      // A fault here must not pass for that of the read which is about to block.
      consumer.onPause = () =>
        backlog.fault ??= driveSync(faultIn(backlog.flush(false)));
    }
    try {
      if (isAsync) {
        yield* new Pump(items[Symbol.asyncIterator](), backlog, sink).run();
      } else {
        // `checkItems` saw to it.
        yield* drain(items as Iterable<unknown>, backlog, sink);
      }
    } catch (thrown) {
      // The reader has had a part already, so it gets all that came in time.
      const isSources = !(thrown instanceof Fault);
      if (sink.isLive && isSources) yield* faultIn(backlog.flush(false));
      throw thrown;
    }
    yield* backlog.flush(true);
  }
  const writeTo = (sink: Sink, consumer: Consumer) =>
    consuming(consumer, pour(sink, consumer));
  return { isStreamed: true, isAsync, writeTo };
}

/** Nothing can run while a sync source pauses, so expect one pause after another. */
function* drain(
  items: Iterable<unknown>,
  backlog: Backlog,
  sink: Sink,
): Steps<void> {
  const mayPause = sink.isLive && !Array.isArray(items);
  let eager = mayPause ? EAGER_ITEMS : 0;
  let askedAt = performance.now();
  for (const item of items) {
    backlog.add(item);
    if (mayPause) {
      const now = performance.now();
      if (now - askedAt >= PAUSE_MS) eager = EAGER_ITEMS;
      askedAt = now;
    }
    if (eager-- > 0 || backlog.isFull) {
      yield* backlog.flush(false);
      askedAt = performance.now();
    }
  }
}

/** Fills a backlog from an async source, and flushes it when either stops. */
class Pump {
  readonly #iterator: AsyncIterator<unknown>;
  readonly #backlog: Backlog;
  readonly #sink: Sink;
  #state: "idle" | "pulling" | "ended" = "idle";
  #failure: { thrown: unknown } | undefined;
  #isPaused = false;
  #cancelPause: (() => void) | undefined;
  #wake: (() => void) | undefined;

  constructor(iterator: AsyncIterator<unknown>, backlog: Backlog, sink: Sink) {
    this.#iterator = iterator;
    this.#backlog = backlog;
    this.#sink = sink;
  }

  *run(): Steps<void> {
    const { signal, path } = this.#sink;
    const unwatch = signal && onAbort(signal, () => this.#wake?.());
    try {
      while (true) {
        checkAbort(signal, path);
        if (this.#failure) throw this.#failure.thrown;
        if (this.#state === "ended") return;
        if (this.#backlog.isFull || this.#isPaused) {
          this.#forgetPause();
          yield* this.#backlog.flush(false);
          continue;
        }
        yield new Promise<void>((resolve) => {
          this.#wake = resolve;
          if (this.#state === "idle") this.#fill();
        });
      }
    } catch (thrown) {
      this.#failure ??= { thrown };
      const closing = this.#state !== "ended" && this.#close();
      // A source that is still busy with `next` may never get round to it.
      if (closing && this.#state === "idle") yield closing;
      throw thrown;
    } finally {
      unwatch?.();
      this.#forgetPause();
    }
  }

  async #fill(): Promise<void> {
    const backlog = this.#backlog;
    try {
      while (!backlog.isFull) {
        this.#state = "pulling";
        const step = await this.#iterator.next();
        this.#state = step.done ? "ended" : "idle";
        if (step.done || this.#failure) break;
        backlog.add(step.value);
        if (this.#sink.isLive) this.#cancelPause ??= this.#watchForPause();
      }
    } catch (thrown) {
      if (this.#state === "pulling") this.#state = "ended";
      this.#failure ??= { thrown };
    }
    this.#wake?.();
  }

  /** A timer can fire only once the source really waits for something. */
  #watchForPause(): () => void {
    return startTimer(() => {
      this.#isPaused = true;
      this.#wake?.();
    }, 0);
  }

  #forgetPause(): void {
    this.#cancelPause?.();
    this.#cancelPause = undefined;
    this.#isPaused = false;
  }

  async #close(): Promise<void> {
    try {
      await this.#iterator.return?.();
    } catch {
      // As in `for…of`, the failure that came first is the one to report.
    }
  }
}
