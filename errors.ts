/**
 * Ochre's errors, and ways to define, print and send your own. Each has a
 * literal `name`, and each that comes back in an `Err` has a `kind` to `switch`
 * on.
 *
 * ```ts
 * import { ParseError } from "@ochre/std/errors";
 * import { assertEquals } from "@std/assert";
 *
 * const error = new ParseError("Empty", "Cannot parse a date: it is empty");
 * assertEquals(error.kind, "Empty");
 * ```
 *
 * @module
 */

export * from "./_internal/errors/classes.ts";
export { type ErrorClass, errorClass } from "./_internal/errors/error_class.ts";
export { formatError } from "./_internal/errors/format.ts";
export { reviveError } from "./_internal/errors/revive.ts";
export type { StandardSchema } from "./_internal/errors/schema.ts";
export {
  type SerializedError,
  serializeError,
  type SerializeErrorOptions,
} from "./_internal/errors/serialize.ts";
