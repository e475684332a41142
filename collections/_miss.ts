import { None } from "../option.ts";

/**
 * `None`, for the rare branch of a hot read. V8 leaves a property read that has
 * never run out of its optimised code, and then need not allocate the `Some`
 * of the other branch.
 */
export const MISS: { readonly none: None } = { none: None };
