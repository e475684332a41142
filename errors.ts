/**
 * The errors that Ochre returns and throws. Each has a literal `name`, and
 * each that comes back in an `Err` has a `kind` to `switch` on.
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
export type { StandardSchema } from "./_internal/errors/schema.ts";
