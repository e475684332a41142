import fc from "fast-check";

/** Checks a sync or async property with a fixed seed, so a failure repeats. */
export function check(property, options = {}) {
  return fc.assert(property, { seed: 20_261_220, numRuns: 200, ...options });
}
