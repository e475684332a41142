import * as fs from "node:fs";
import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { Ok } from "@ochre/std";
import {
  assertFails,
  hasLinks,
  isWindows,
  link,
  mkfifo,
  openDescriptors,
  plant,
  systemError,
  testBoth,
} from "./support.ts";

const tree = {
  "b/d/e": "",
  "b/c": "",
  a: "",
  "b.txt": "",
  Z: "",
  ".hidden": "",
};
const inOrder = [".hidden", "Z", "a", "b", "b/c", "b/d", "b/d/e", "b.txt"];

testBoth(
  "walk() goes by name, each folder right before its content",
  tree,
  async (t) => {
    assertEquals(await t.found(t.dir().walk()), inOrder);
    assertEquals(await t.found(t.dir("b/d").walk()), ["b/d/e"]);
  },
);

testBoth("walk() with sort: false gives the same entries", {}, async (t) => {
  for (let n = 0; n < 60; n++) plant(t.root, { [`${n % 20}/${n}/a`]: "" });
  const found = await t.found(t.dir().walk({ sort: false }));
  assertEquals(found.length, 140);
  assertEquals(found.sort(), (await t.found(t.dir().walk())).sort());
});

testBoth("walk() describes each entry, and follows no link", {
  "d/a": "",
  dangling: link("x"),
  toD: link("d"),
}, async (t) => {
  mkfifo(t.at("pipe"));
  const entry = (path, name, depth, kind) => ({
    path: t.at(path),
    name,
    depth,
    kind,
  });
  assertEquals(
    await t.dir().walk().tryCollect(),
    Ok([
      entry("d", "d", 1, "Dir"),
      entry("d/a", "a", 2, "File"),
      entry("dangling", "dangling", 1, "Symlink"),
      entry("pipe", "pipe", 1, "Other"),
      entry("toD", "toD", 1, "Symlink"),
    ]),
  );
  assertEquals(await t.found(t.dir("toD").walk()), ["toD/a"]);
}, { ignore: isWindows });

testBoth("read(), maxDepth and prune narrow the walk", tree, async (t) => {
  const top = inOrder.filter((path) => !path.includes("/"));
  assertEquals(await t.found(t.dir().read()), top);
  assertEquals((await t.found(t.dir().read({ sort: false }))).sort(), top);
  assertEquals(await t.found(t.dir("b").walk({ maxDepth: 1 })), ["b/c", "b/d"]);
  assertEquals(await t.found(t.dir().walk({ maxDepth: 0 })), []);
  const prune = ({ name }) => /^[.b]/.test(name);
  assertEquals(await t.found(t.dir().walk({ prune })), ["Z", "a"]);
});

testBoth("walk() of what is no folder is one error", { a: "" }, async (t) => {
  assertEquals(await t.found(t.dir("x").walk()), ["NotFound x"]);
  assertEquals(await t.found(t.dir("x").walk({ followLinks: true })), [
    "NotFound x",
  ]);
  assertEquals(await t.found(t.dir("a").read()), ["NotADirectory a"]);
});

testBoth(
  "walk() goes on past a folder that vanishes",
  { "a/x": "", "b/y": "" },
  async (t) => {
    const walk = t.dir().walk().inspect(() =>
      fs.rmSync(t.at("a"), { recursive: true, force: true })
    );
    assertEquals(await t.found(walk), ["a", "NotFound a", "b", "b/y"]);
  },
);

testBoth("walk() with followLinks reports each cycle once", {
  "d/a": "",
  "d/up": link(".."),
  dangling: link("x"),
  loop: link("loop"),
  toA: link("d/a"),
  toD: link("d"),
}, async (t) => {
  const walk = t.dir().walk({ followLinks: true });
  assertEquals(await t.found(walk), [
    "d",
    "d/a",
    "Loop d/up",
    "dangling",
    "Loop loop",
    "toA",
    "toD",
    "toD/a",
    "Loop toD/up",
  ]);
  const top = walk.oks().filter(({ depth }) => depth === 1).map(({ kind }) =>
    kind
  );
  assertEquals(await top.collect(), ["Dir", "Symlink", "File", "Dir"]);
  const below = await t.found(t.dir("d").walk({ followLinks: true }));
  assertEquals(below.slice(0, 3), ["d/a", "d/up", "Loop d/up/d"]);
}, { ignore: !hasLinks });

testBoth(
  "walk() takes a deep tree",
  { [`${"d/".repeat(100)}a`]: "" },
  async (t) => {
    assertEquals((await t.dir().walk().last()).unwrap().unwrap().depth, 101);
  },
);

testBoth(
  "walk() keeps its order, and closes what it read ahead",
  {},
  async (t) => {
    const names = Array.from({ length: 300 }, (_, n) => `${1000 + n}`);
    for (const name of names) plant(t.root, { [`${name}/d/`]: "" });
    const before = openDescriptors();
    assertEquals(
      await t.found(t.dir().walk()),
      names.flatMap((name) => [name, `${name}/d`]),
    );
    assertEquals(await t.dir().walk().take(3).count(), 3);
    assertEquals(openDescriptors(), before);
  },
);

testBoth("walk() stops when its signal aborts", tree, async (t) => {
  const controller = new AbortController();
  const walk = t.dir().walk({ signal: controller.signal });
  assertFails(
    await walk.inspect(() => controller.abort()).tryCollect(),
    "Aborted",
  );
});

testBoth("walk() lets what prune throws pass through", tree, async (t) => {
  const thrown = systemError("ENOENT");
  const walk = t.dir().walk({
    prune() {
      throw thrown;
    },
  });
  assertStrictEquals(
    await assertRejects(async () => await walk.collect()),
    thrown,
  );
  assertThrows(() => t.dir().walk({ prune: "a" }), TypeError, "a function");
  assertThrows(() => t.dir().walk({ maxDepth: -1 }), RangeError, "maxDepth");
});
