import { checkFunction } from "../_internal/base/check.ts";

/** Any function, as the implementations behind typed overloads see it. */
export type Callable = (...args: unknown[]) => unknown;

/** One function that calls `steps` in order, each with the last one's result. */
export function chain(steps: Callable[]): Callable {
  if (steps.length === 0) checkFunction(undefined, "join functions");
  for (const step of steps) checkFunction(step, "join functions");
  // A call site for each step lets the engine inline them; a loop does not.
  const [a, b, c, d, e, f] = steps;
  switch (steps.length) {
    case 1:
      return a;
    case 2:
      return (...args) => b(a(...args));
    case 3:
      return (...args) => c(b(a(...args)));
    case 4:
      return (...args) => d(c(b(a(...args))));
    case 5:
      return (...args) => e(d(c(b(a(...args)))));
    case 6:
      return (...args) => f(e(d(c(b(a(...args))))));
  }
  const half = steps.length >> 1;
  return chain([chain(steps.slice(0, half)), chain(steps.slice(half))]);
}
