import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { promisify } from "node:util";
import { assertEquals } from "@std/assert";
import { Dir } from "@ochre/std";
import { commandFor, runtime } from "../support/runtime.ts";
import {
  assertFails,
  host,
  intercepting,
  isWindows,
  systemError,
  testBoth,
  withTree,
} from "./support.ts";

/** More folders than are read ahead, at several depths. */
const wide = Object.fromEntries(
  Array.from({ length: 300 }, (_, n) => [`${n % 2}/${n % 140}/${n}/a`, ""]),
);

Deno.test("walk() gives what walkSync() gives, past a folder that fails", () =>
  withTree(wide, (root) => {
    const dir = new Dir(root);
    const describe = (item) =>
      item.match({ Ok: (it) => it.path, Err: (it) => `${it.path} failed` });
    const refuseSome = (run, [path]) => {
      if (path.endsWith("77")) throw systemError("EACCES");
      return run();
    };
    const name = runtime === "deno" ? "readDir" : "readdir";
    return intercepting(host, name, refuseSome, async () => {
      const expected = dir.walkSync().map(describe).collect();
      assertEquals(expected.filter((it) => it.endsWith("failed")).length, 3);
      assertEquals(await dir.walk().map(describe).collect(), expected);

      const unsorted = await dir.walk({ sort: false }).map(describe).collect();
      assertEquals(unsorted.toSorted(), expected.toSorted());
      const seen = new Set([root]);
      for (const path of unsorted) {
        assertEquals(seen.has(new Dir(path).parent.unwrap().path), true, path);
        seen.add(path);
      }
    });
  }));

Deno.test({
  name: "walk() and glob() get by on 64 descriptors",
  ignore: isWindows,
  fn: () =>
    withTree(wide, async (root) => {
      const script = new URL("fixtures/walk_and_read.ts", import.meta.url);
      const { stdout } = await promisify(execFile)("sh", [
        "-c",
        'ulimit -n 64; exec "$@"',
        "sh",
        ...commandFor(script),
        root,
      ]);
      assertEquals(JSON.parse(stdout), [300, 300]);
    }),
});

testBoth("Only the error that ends a walk outlasts skip()", {
  "a/x": "",
  b: "",
}, async (t) => {
  const missing = t.dir("none");
  for (const stream of [missing.walk(), missing.read(), missing.glob("*")]) {
    assertFails(await stream.skip(1).tryCollect(), "NotFound");
  }
  const walk = t.dir().walk().inspect(() =>
    fs.rmSync(t.at("a"), { recursive: true, force: true })
  );
  assertEquals(await t.found(walk.skip(2)), ["b"]);
});
