/**
 * The key of a getter that names a value's type. It is a registered symbol so
 * that values from a second copy of the package are recognised too.
 */
export const BRAND: unique symbol = /* @__PURE__ */ Symbol.for("@ochre/std");

/** The name that a value is branded with, such as `"Result"`, if it has one. */
export function brandOf(value: unknown): unknown {
  // Reading an absent key gives undefined on anything but null and undefined.
  return (value as { [BRAND]?: unknown } | null | undefined)?.[BRAND];
}
