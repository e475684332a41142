import { excerpt } from "./show.ts";

/** Throws `RangeError` unless `value` is a safe integer of at least `least`. */
export function checkInteger(
  value: number,
  least: number,
  action: string,
  name: string,
): void {
  if (!Number.isSafeInteger(value) || value < least) {
    throw new RangeError(
      `Cannot ${action}: ${name} must be an integer of at least ${least}, ` +
        `found ${excerpt(value)}`,
    );
  }
}

/** Like {@linkcode checkInteger}, but `Infinity` passes, to mean "no limit". */
export function checkLimit(
  value: number,
  least: number,
  action: string,
  name: string,
): void {
  if (value !== Infinity) checkInteger(value, least, action, name);
}

/** Throws `TypeError` unless `value` is a function. */
export function checkFunction(value: unknown, action: string): void {
  if (typeof value !== "function") throw mismatch(action, "a function", value);
}

/**
 * Throws `TypeError` unless `value` is a function that can compare two items.
 * A key function passes the compiler as a comparator, and gives a wrong order.
 */
export function checkComparator(value: unknown, action: string): void {
  checkFunction(value, action);
  if (typeof value === "function" && value.length === 1) {
    throw new TypeError(
      `Cannot ${action}: expected a comparator of two items, found a ` +
        "function of one, so wrap it in Cmp.by",
    );
  }
}

/** The error for an argument of the wrong type. */
export function mismatch(
  action: string,
  expected: string,
  found: unknown,
): TypeError {
  return new TypeError(
    `Cannot ${action}: expected ${expected}, found ${excerpt(found)}`,
  );
}
