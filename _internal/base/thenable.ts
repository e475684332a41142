/** Whether `await` would wait for `value`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null &&
    // Only probes for the method.
    typeof (value as { then?: unknown }).then === "function";
}
