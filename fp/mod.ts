/**
 * A functional toolkit.
 *
 * @module
 */

export { Stats, type StatsFunctions } from "./stats.ts";
