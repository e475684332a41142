import { isThenable } from "../base/recognise.ts";
import { Pacer } from "../base/time.ts";
import { type Plan, pullerSource } from "../iter/plan.ts";
import { END, isEnd, type Puller, SKIP } from "../iter/protocol.ts";
import { AsyncRun, withGrace } from "./async_run.ts";

export function merge(plans: Plan[]): Plan {
  return pullerSource(
    () => new MergePuller(plans),
    plans.some((plan) => plan.isOneShot),
  );
}

/** What a source has given or thrown, and waits to be handed over. */
type Arrival = { source: Puller; item: unknown } | { error: unknown };

class MergePuller implements Puller {
  readonly #sources: Puller[];
  /** Those that are to be read at the next pull. */
  #idle: Puller[];
  #reading = 0;
  /** In the order of arrival, so that no source starves. */
  readonly #arrivals = new Set<Arrival>();
  /** A source that never really waits must not starve one that does. */
  readonly #pacer = new Pacer();
  #isClosed = false;
  #wake: (() => void) | undefined;

  constructor(plans: Plan[]) {
    this.#sources = this.#idle = plans.map((plan) =>
      new AsyncRun(plan, undefined, this.#pacer)
    );
  }

  next(): unknown {
    const turn = this.#reading > 0 ? this.#pacer.step() : undefined;
    if (turn !== undefined) return turn.then(() => this.next());
    for (const source of this.#idle) this.#read(source);
    this.#idle = [];
    const item = this.#take();
    if (item !== SKIP) return item;
    const arrival = new Promise<void>((resolve) => this.#wake = resolve);
    return arrival.then(() => this.#take());
  }

  async close(deadline?: Promise<void>): Promise<void> {
    this.#isClosed = true;
    this.#arrivals.clear();
    this.#wake?.();
    const closeAll = async (deadline?: Promise<void>): Promise<void> => {
      const closings = this.#sources.map((source) => source.close(deadline));
      for (const closing of await Promise.allSettled(closings)) {
        if (closing.status === "rejected") throw closing.reason;
      }
    };
    await (this.#reading > 0
      ? withGrace(deadline, closeAll)
      : closeAll(deadline));
  }

  #read(source: Puller): void {
    const item = source.next();
    if (!isThenable(item)) return this.#arrive({ source, item });
    this.#reading++;
    item.then(
      (item) => (this.#reading--, this.#arrive({ source, item })),
      (error) => (this.#reading--, this.#arrive({ error })),
    );
  }

  #arrive(arrival: Arrival): void {
    if (this.#isClosed) return;
    if ("error" in arrival || !isEnd(arrival.item)) this.#arrivals.add(arrival);
    else if (this.#reading > 0) return;
    this.#wake?.();
    this.#wake = undefined;
  }

  /** The item that arrived first, `END`, or `SKIP` if one is still to come. */
  #take(): unknown {
    for (const arrival of this.#arrivals) {
      this.#arrivals.delete(arrival);
      if ("error" in arrival) throw arrival.error;
      this.#idle.push(arrival.source);
      return arrival.item;
    }
    return this.#reading > 0 && !this.#isClosed ? SKIP : END;
  }
}
