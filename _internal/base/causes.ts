// A getter can make a new cause each time it is read.
const MAX_CHAIN = 1_000_000;

/** `error`, its `cause`, the cause of that, and so on, each of them once. */
export function causeChain(error: unknown): unknown[] {
  const chain = new Set([error]);
  try {
    for (const link of chain) {
      const { cause } = Object(link);
      if (cause !== undefined && chain.size < MAX_CHAIN) chain.add(cause);
    }
  } catch {
    // A getter that throws ends the chain, and must not replace the error.
  }
  return [...chain];
}
