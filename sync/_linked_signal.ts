import { onAbort } from "../_internal/base/abort.ts";

/** A signal that follows others, none of them aborted yet, until it is detached. */
export class LinkedSignal {
  readonly signal: AbortSignal;
  readonly #unwatch: ((() => void) | undefined)[];

  constructor(...sources: (AbortSignal | undefined)[]) {
    const controller = new AbortController();
    this.signal = controller.signal;
    this.#unwatch = sources.map((source) =>
      source && onAbort(source, () => controller.abort(source.reason))
    );
  }

  detach(): void {
    for (const unwatch of this.#unwatch) unwatch?.();
  }
}
