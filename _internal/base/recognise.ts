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

/** Whether `await` would wait for `value`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null &&
    // Only probes for the method.
    typeof (value as { then?: unknown }).then === "function";
}

/**
 * Reads the JSON or structured-clone form of a variant: an object with this
 * `kind` and no other key than `field`. That one may be missing, because JSON
 * drops `undefined`.
 */
export function readPlainVariant(
  data: unknown,
  kind: string,
  field?: string,
): { payload: unknown } | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const fields = new Map<string | undefined, unknown>(Object.entries(data));
  const expectedSize = fields.has(field) ? 2 : 1;
  return fields.get("kind") === kind && fields.size === expectedSize
    ? { payload: fields.get(field) }
    : undefined;
}

/** Whether `value` is an object literal, from any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
