import { BRAND } from "./recognise.ts";
import { INSPECT, type Inspect, type InspectOptions, show } from "./show.ts";

/** What a class answers under registered symbols. Each is optional. */
export interface Hooks<T> {
  /** The name by which any copy of the package knows an instance. */
  brand?: string;
  /** What `console.log` and the test frameworks print. */
  inspect?(
    this: T,
    depth: number,
    options: InspectOptions,
    inspect: Inspect,
  ): string;
}

/**
 * Gives a class its hooks. A bundler keeps every class that has a computed key,
 * used or not, so a class calls this instead, in a static field marked as pure.
 */
export function addHooks<T extends object>(
  type: { prototype: T },
  { brand, inspect }: Hooks<T>,
): void {
  if (brand !== undefined) {
    const getter = { get: () => brand, configurable: true };
    Object.defineProperty(type.prototype, BRAND, getter);
  }
  if (inspect === undefined) return;
  addMethod(type, INSPECT, function (
    depth: number,
    // Chai and Vitest pass their formatter here, and no third argument.
    options: InspectOptions & { inspect?: Inspect } = {},
    format: Inspect = options.inspect ?? show,
  ): string {
    return inspect.call(this, depth, options, format);
  });
}

/** Adds a method under a symbol, in the same way and for the same reason. */
export function addMethod<T extends object>(
  type: { prototype: T },
  key: symbol,
  value: (this: T, ...args: never) => unknown,
): void {
  const method = { value, writable: true, configurable: true };
  Object.defineProperty(type.prototype, key, method);
}
