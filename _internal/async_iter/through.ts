// For our own code that turns one async sequence into another by hand.

import { pullerSource } from "../iter/plan.ts";
import { END, type Puller } from "../iter/protocol.ts";
import { AsyncIter } from "./async_iter.ts";
import { AsyncPullerIterator } from "./iterator.ts";
import { ASYNC_PLAN, asyncPlanOf } from "./sources.ts";

/**
 * The items of the iterator that `transform` makes, for each run, of those of
 * `source`. The source is closed however the run ends, even if it is never read.
 */
export function through<T, U>(
  source: AsyncIter<T>,
  transform: (items: AsyncIterableIterator<T>) => AsyncIterator<U>,
): AsyncIter<U> {
  const input = asyncPlanOf(source);
  const plan = pullerSource(
    (open) => transformed(open(input), transform),
    input.isOneShot,
  );
  // `from` asks for the plan before it looks for anything else.
  return AsyncIter.from({ [ASYNC_PLAN]: () => plan } as never);
}

function transformed<T>(
  input: Puller,
  transform: (items: AsyncIterableIterator<T>) => AsyncIterator<unknown>,
): Puller {
  let output: AsyncIterator<unknown> | undefined;
  return {
    async next() {
      output ??= transform(new AsyncPullerIterator<T>(input));
      const { done, value } = await output.next();
      return done ? END : value;
    },
    async close(deadline) {
      try {
        // First, because that is how a pending read is called off.
        await input.close(deadline);
      } finally {
        const closing = output?.return?.();
        await (deadline ? Promise.race([closing, deadline]) : closing);
      }
    },
  };
}
