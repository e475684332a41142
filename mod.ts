/**
 * A standard library in which absence and failure are values.
 *
 * @module
 */

export * from "./async_iter.ts";
export * from "./async_result.ts";
export * from "./cmp.ts";
export * from "./collections/mod.ts";
export * from "./errors.ts";
export * from "./fp/mod.ts";
export * from "./fs.ts";
export * from "./iter.ts";
export * from "./option.ts";
export * from "./primitives/mod.ts";
export * from "./result.ts";
export * from "./sync/mod.ts";
