import { once } from "node:events";
import * as fs from "node:fs";
import process from "node:process";
import { assertEquals, assertStrictEquals } from "@std/assert";
import { File, Ok } from "@ochre/std";
import { isWine, runtime, startScript } from "../support/runtime.ts";
import {
  assertFails,
  firstOutput,
  hasLinks,
  host,
  intercepting,
  isLinux,
  kill,
  link,
  onPlatform,
  openDescriptors,
  plantable,
  survey,
  systemError,
  testBoth,
  withTree,
} from "./support.ts";

const rivals = isWine ? ["node"] : ["deno", "node"];

const start = (name, args, on) =>
  startScript(new URL(`fixtures/${name}.ts`, import.meta.url), args, {
    on,
    stdio: ["ignore", "pipe", "inherit"],
  });

testBoth(
  "A lock is on a file beside the real one, and outlives a write",
  plantable({
    "d/a": "",
    soft: link("d/a"),
  }),
  async (t) => {
    const soft = t.file(hasLinks ? "soft" : "d/a");
    const lock = (await soft.lock()).unwrap();
    assertEquals(lock.path, t.at("d/a.lock"));
    await t.file("d/a").write("new");
    assertFails(await t.file("d/a").tryLock(), "Locked");
    assertFails(t.file("d/a").lockSync(), "Locked", "this thread holds");
    assertFails(t.file("d/../d/a").lockSync(), "Locked", "this thread holds");
    t.file("other").lockSync().unwrap().unlock();

    lock[Symbol.dispose]();
    const next = (await t.file("d/a").tryLock()).unwrap();
    lock.unlock();
    assertFails(await soft.tryLock(), "Locked");
    next.unlock();
    assertFails(await t.file("no/a").lock(), "NotFound");
  },
);

Deno.test("Tasks of one thread take turns at a lock", () =>
  withTree({ count: "0" }, async (root) => {
    const file = new File(`${root}/count`);
    await Promise.all(Array.from({ length: 10 }, async () => {
      const lock = await file.lock().unwrap();
      await file.writeJson(await file.readJson().unwrap() + 1);
      lock.unlock();
    }));
    assertEquals(await file.readJson(), Ok(10));
  }));

Deno.test("A wait for a lock can be aborted, and leaves nothing behind", () =>
  withTree({}, async (root) => {
    const file = new File(`${root}/a`);
    const lock = await file.lock().unwrap();
    const before = openDescriptors();
    const controller = new AbortController();
    const { signal } = controller;
    const waiters = [file.lock({ signal }), file.lock({ signal })];
    setTimeout(() => controller.abort("enough"), 20);
    for (const result of await Promise.all(waiters)) {
      assertStrictEquals(assertFails(result, "Aborted").cause, "enough");
    }
    assertEquals(openDescriptors(), before);
    lock.unlock();
    (await file.tryLock()).unwrap().unlock();
  }));

Deno.test("Deno and Node processes that count under the lock lose no update", () =>
  withTree({ count: "0" }, async (root) => {
    const path = `${root}/count`;
    // Holding it until all are ready makes sure that they contend.
    const gate = await new File(path).lock().unwrap();
    const children = [rivals[0], "node", runtime].map((on) =>
      start("count_under_lock", [path, "10"], on)
    );
    const exits = children.map((child) => once(child, "close"));
    await Promise.all(children.map(firstOutput)).finally(() => gate.unlock());
    assertEquals((await Promise.all(exits)).map(([code]) => code), [0, 0, 0]);
    assertEquals(survey(root), { count: "30\n", "count.lock": "" });
  }));

for (const on of rivals) {
  Deno.test(`A killed ${on} process frees its lock`, () =>
    withTree({}, async (root) => {
      const file = new File(`${root}/a`);
      const holder = start("hold_lock", [file.path], on);
      await firstOutput(holder);
      const refused = await file.tryLock();
      const waiter = file.lock();
      await kill(holder);
      assertFails(refused, "Locked");
      (await waiter).unwrap().unlock();
    }));
}

// Deno has a lock of its own everywhere. The rest is how Node gets one.
const ignore = runtime !== "node" || !isLinux;

testBoth("lock() is Unsupported without a working flock program", {
  flock: "#!/bin/sh\nexit 69\n",
}, async (t) => {
  const { PATH } = process.env;
  try {
    process.env.PATH = t.at("nowhere");
    assertFails(await t.file("a").lock(), "Unsupported", "flock program");
    process.env.PATH = t.root;
    fs.chmodSync(t.at("flock"), 0o755);
    assertFails(await t.file("a").tryLock(), "Unsupported", "status 69");
  } finally {
    process.env.PATH = PATH;
  }
}, { ignore });

testBoth(
  "lock() is Unsupported where O_EXLOCK is ignored",
  {},
  (t) =>
    onPlatform("darwin", async () => {
      assertFails(await t.file("a").lock(), "Unsupported", "no lock");
      assertFails(await t.file("no/a").lock(), "NotFound");
    }),
  { ignore },
);

testBoth("lock() relies on O_EXLOCK where it shuts others out", {}, (t) => {
  let opens = 0;
  const exclusive = (run, [path, flags]) => {
    if (path === t.at("a.lock") && flags & 0x20 && opens++ > 0) {
      throw systemError("EAGAIN");
    }
    return run();
  };
  return onPlatform(
    "darwin",
    () =>
      intercepting(host, "open", exclusive, async () => {
        const lock = (await t.file("a").lock()).unwrap();
        assertFails(await t.file("a").tryLock(), "Locked");
        lock.unlock();
      }),
  );
}, { ignore });
