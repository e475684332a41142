import { checkFunction } from "../_check.ts";

/** Any function, as the implementations behind typed overloads see it. */
export type Callable = (...args: unknown[]) => unknown;

/** One function that calls `steps` in order, each with the last one's result. */
export function chain(steps: Callable[]): Callable {
  const [first, ...rest] = steps;
  checkFunction(first, "join functions");
  for (const step of rest) checkFunction(step, "join functions");
  return (...args) => {
    let value = first(...args);
    for (let index = 0; index < rest.length; index++) {
      const step = rest[index];
      value = step(value);
    }
    return value;
  };
}
