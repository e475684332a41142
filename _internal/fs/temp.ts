import type { FsError } from "../../errors.ts";
import type { Result } from "../../result.ts";
import { mismatch } from "../base/check.ts";
import type { Files } from "../host/files/types.ts";
import { type Job, run, runSync } from "./job.ts";
import type { TempOptions } from "./options.ts";
import { pathOf } from "./path.ts";

export function makeTemp(
  isDir: boolean,
  options: TempOptions = {},
): Job<string> {
  const action = `create a temporary ${isDir ? "folder" : "file"}`;
  if (typeof options !== "object" || "path" in options) {
    throw mismatch(action, "options such as { dir, prefix }", options);
  }
  const { prefix = "", suffix = "" } = options;
  for (const part of [prefix, suffix]) {
    // Deno refuses these on every platform, so all runtimes do.
    if (typeof part !== "string" || /[\p{Cc}<>:"|?*\\/]/u.test(part)) {
      throw mismatch(action, "a part of a portable file name", part);
    }
  }
  const dir = options.dir === undefined ? undefined : pathOf(options.dir);
  const request = { dir, prefix, suffix };
  const steps = (files: Files) =>
    isDir ? files.makeTempDir(request) : files.makeTempFile(request);
  return {
    operation: "create",
    action: dir === undefined ? action : `${action} in`,
    path: dir,
    steps,
  };
}

/** Makes `using` and `await using` run `removal`. */
export function removedOnDispose<T extends object>(
  owner: T,
  removal: Job<void>,
): T & Disposable & AsyncDisposable {
  const dispose = () => check(runSync(removal));
  const disposeAsync = async () => check(await run(removal));
  // Not enumerable, so that it prints like any other. The cast names the
  // two methods that are being defined.
  return Object.defineProperties(owner, {
    [Symbol.dispose]: { value: dispose },
    [Symbol.asyncDispose]: { value: disposeAsync },
  }) as T & Disposable & AsyncDisposable;
}

function check(removed: Result<void, FsError>): void {
  // Gone already is as good as removed: it may have been renamed to be kept.
  if (removed.isErr() && removed.error.kind !== "NotFound") throw removed.error;
}
