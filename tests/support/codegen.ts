import { Iter } from "@ochre/std";
import { setPrice } from "../../_internal/iter/fuser/fuser.ts";

/** False under `--disallow-code-generation-from-strings`. */
export const canGenerateCode = (() => {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
})();

/** Whether the caller, a callback of an `Iter`, is being run by the fuser. */
export function isInFusedLoop() {
  return new Error().stack.includes("fusedLoop");
}

/**
 * Calls `run` with the fuser off (`false`), or with one that takes over after
 * so many items, where it would otherwise wait for a great many.
 */
export function fusingAfter(items, run) {
  function restore() {
    Iter.configure({ fuse: true });
    setPrice();
  }
  if (items === false) Iter.configure({ fuse: false });
  else setPrice(items);
  let outcome;
  try {
    outcome = run();
  } finally {
    if (typeof outcome?.then !== "function") restore();
  }
  return typeof outcome?.then === "function"
    ? Promise.resolve(outcome).finally(restore)
    : outcome;
}
