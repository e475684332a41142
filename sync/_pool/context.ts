import { mismatch } from "../../_internal/base/check.ts";
import type { TaskContext } from "./types.ts";

/** What a context asks of the loop that runs its task. */
export interface AbortSource {
  isAborted(context: Context): boolean;
}

/** The context of one task. It costs next to nothing unless it is used. */
export class Context implements TaskContext {
  /** What to move with the output. */
  transfers: Set<object> | undefined;
  readonly #source: AbortSource;
  #controller: AbortController | undefined;

  constructor(source: AbortSource) {
    this.#source = source;
  }

  get signal(): AbortSignal {
    // Polls only once, or it could abort between a check and adding a listener.
    if (!this.#controller) {
      this.#controller = new AbortController();
      this.#poll();
    }
    return this.#controller.signal;
  }

  // Getters, so that both work when a task destructures its context.
  get isAborted(): () => boolean {
    return () => this.#poll();
  }

  get transfer(): <T extends object>(item: T) => T {
    return (item) => {
      (this.transfers ??= new Set()).add(transferableOf(item));
      return item;
    };
  }

  abort(): void {
    (this.#controller ??= new AbortController()).abort();
  }

  #poll(): boolean {
    if (this.#controller?.signal.aborted) return true;
    if (!this.#source.isAborted(this)) return false;
    this.abort();
    return true;
  }
}

/** What `postMessage` has to be told in order to move these, if any. */
export function transferablesOf(items: unknown): object[] | undefined {
  if (items === undefined) return undefined;
  if (!Array.isArray(items)) throw mismatch("transfer", "an array", items);
  return items.length > 0 ? [...new Set(items.map(transferableOf))] : undefined;
}

function transferableOf(item: unknown): object {
  if (typeof item !== "object" || item === null) {
    throw mismatch("transfer", "a buffer, a view or a transferable", item);
  }
  return ArrayBuffer.isView(item) ? item.buffer : item;
}
