import { assertEquals } from "@std/assert";
import { setImmediate } from "node:timers";
import { File, Ok } from "@ochre/std";
import {
  assertFails,
  host,
  intercepting,
  replacing,
  systemError,
  withTree,
} from "./support.ts";

/**
 * Reads a file while one of ours stays open and, for `shortMs` on a clock that
 * only timers move, no descriptor is to be had.
 */
function readDuringShortage(shortMs) {
  return withTree({ a: "a" }, async (root) => {
    const file = new File(`${root}/a`);
    const held = await file.open().unwrap();
    let waitedMs = 0;
    const hurry = (run, ms) => void setImmediate(() => (waitedMs += ms, run()));
    const open = (run) => {
      if (waitedMs < shortMs) throw systemError("EMFILE");
      return run();
    };
    const read = await replacing(
      globalThis,
      "setTimeout",
      hurry,
      () => intercepting(host, "open", open, () => file.read()),
    );
    await held.close().unwrap();
    return { read, waitedMs };
  });
}

Deno.test("A call gives up when no descriptor has closed for 5 s", async () => {
  const { read, waitedMs } = await readDuringShortage(Infinity);
  assertFails(read, "Other", "too many files open");
  assertEquals(waitedMs, 5000);
});

Deno.test("A call gets a descriptor that somebody else has closed", async () => {
  assertEquals(await readDuringShortage(300), { read: Ok("a"), waitedMs: 400 });
});
