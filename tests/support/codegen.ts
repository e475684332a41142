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
