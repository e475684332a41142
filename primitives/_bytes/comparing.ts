import { checkBytes } from "../_arguments.ts";
import { occursAt } from "./views.ts";

const COMPARE = "compare bytes";

/** Whether both hold the same bytes. For secrets, see {@linkcode timingSafeEquals}. */
export function equals(a: Uint8Array, b: Uint8Array): boolean {
  checkBytes(a, COMPARE);
  checkBytes(b, COMPARE);
  return a.length === b.length && occursAt(a, b, 0);
}

/**
 * Like {@linkcode equals}, but it reads every byte, so its time does not show
 * where a guess at a secret went wrong. It does show whether the lengths differ.
 */
export function timingSafeEquals(a: Uint8Array, b: Uint8Array): boolean {
  checkBytes(a, COMPARE);
  checkBytes(b, COMPARE);
  if (a.length !== b.length) return false;
  let difference = 0;
  for (let index = 0; index < a.length; index++) {
    difference |= a[index] ^ b[index];
  }
  return difference === 0;
}

/** The order of two byte strings as -1, 0 or 1. A prefix comes first. */
export function compare(a: Uint8Array, b: Uint8Array): number {
  checkBytes(a, COMPARE);
  checkBytes(b, COMPARE);
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a[index] !== b[index]) return a[index] < b[index] ? -1 : 1;
  }
  return Math.sign(a.length - b.length);
}
