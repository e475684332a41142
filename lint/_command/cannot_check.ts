import { relative } from "node:path";

/** Ends the command with status 2. Its message is all that the user sees. */
export class CannotCheck extends Error {
  constructor(reason: string) {
    super(`Cannot check: ${reason}`);
  }
}

/** A path as the command prints it. */
export function shown(path: string): string {
  return path.includes("://") ? path : relative("", path) || ".";
}
