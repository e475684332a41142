// Checks of the options that several operations share.
import { checkInteger, mismatch } from "../base/check.ts";

/** A switch that is off unless given. Throws `TypeError` unless it is a boolean. */
export function flagOf<Name extends string>(
  options: { [_ in Name]?: boolean | undefined } | undefined,
  name: Name,
  action: string,
): boolean {
  checkOptions(options, action);
  const flag = options?.[name] ?? false;
  // A "false" from a setting or a command line must not pass for consent.
  if (typeof flag === "boolean") return flag;
  throw mismatch(action, `${name} to be true or false`, flag);
}

/** The `mode` option, if there is one. Throws as {@linkcode checkMode} does. */
export function modeOf(
  options: { mode?: number | undefined } | undefined,
  action: string,
): number | undefined {
  checkOptions(options, action);
  const mode = options?.mode;
  if (mode !== undefined) checkMode(mode, action);
  return mode;
}

/** Throws `RangeError` unless `mode` is permission bits. */
export function checkMode(mode: number, action: string): void {
  checkInteger(mode, 0, action, "mode");
  if (mode > 0o7777) {
    const found = `0o${mode.toString(8)}`;
    throw new RangeError(
      `Cannot ${action}: mode must be at most 0o7777, found ${found}`,
    );
  }
}

// A bare mode would otherwise be ignored without a word.
function checkOptions(options: unknown, action: string): void {
  if (options !== undefined && typeof options !== "object") {
    throw mismatch(action, "an object of options", options);
  }
}
