import { builtin, platform, runtime } from "../runtime.ts";
import { call } from "./fault.ts";
import { byDescriptor, type Pipe } from "./standard.ts";
import type { Steps } from "./steps.ts";
import type { StandardName } from "./types.ts";

interface Output {
  isTTY?: boolean;
  write(bytes: Uint8Array, done?: (error: unknown) => void): void;
  once(event: "error", listener: () => void): void;
}

/**
 * A standard stream on Node or Bun. What `console.log` prints to a pipe may
 * wait in `process.stdout`, so our writes queue there too where they can.
 */
export function nodePipe(
  name: StandardName,
  path: string,
  isSync: boolean,
): Pipe {
  const direct = byDescriptor(name, path, isSync);
  const isDirect = name === "stdin" || runtime() === "bun" ||
    (isSync && platform() !== "win32") || direct.status().kind === "File";
  if (isDirect) return direct;
  // Where `node:fs` is, this is too.
  const output = builtin<Record<typeof name, Output>>("node:process")![name];
  // Only this way does a Windows console take the bytes for UTF-8.
  if (isSync && !output.isTTY) return direct;
  function* write(bytes: Uint8Array): Steps<number> {
    yield* call(path, () => isSync ? output.write(bytes) : send(output, bytes));
    return bytes.length;
  }
  return { read: (into) => direct.read(into), write };
}

function send(output: Output, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    output.write(bytes, (error) => {
      if (!error) return resolve();
      // It is also emitted, which would end the process if nobody listened.
      output.once("error", () => {});
      reject(error);
    });
  });
}
