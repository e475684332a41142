import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertThrows,
} from "@std/assert";
import { Dir, File, FsError, Ok } from "@ochre/std";
import {
  assertFails,
  hasLinks,
  isLinux,
  isWindows,
  kept,
  link,
  modeOf,
  plantable,
  testBoth,
  withTree,
} from "./support.ts";

const tree = {
  "d/a": "abc",
  toFile: link("d/a"),
  toDir: link("d"),
  dangling: link("nowhere"),
  loop: link("loop"),
};

testBoth(
  "exists() tells files from folders, through links",
  tree,
  async (t) => {
    const cases = {
      "d/a": [true, false],
      d: [false, true],
      toFile: [true, false],
      toDir: [false, true],
      dangling: [false, false],
      "d/a/below": [false, false],
    };
    for (const [path, expected] of Object.entries(cases)) {
      const found = [await t.file(path).exists(), await t.dir(path).exists()];
      assertEquals(found, expected.map(Ok), path);
    }
    assertFails(await t.file("loop").exists(), "Loop");
  },
);

testBoth("stat() describes what is there", tree, async (t) => {
  fs.chmodSync(t.at("d/a"), 0o640);
  fs.utimesSync(t.at("d/a"), 1000, 2000);
  const { created, ...rest } = (await t.file("toFile").stat()).unwrap();
  assertEquals(rest, {
    kind: "File",
    size: 3,
    mode: kept(0o640),
    accessed: new Date(1_000_000),
    modified: new Date(2_000_000),
  });
  // macOS moves the time of birth back to that of the last change.
  const isMac = process.platform === "darwin";
  assert(isMac || created.isNoneOr((date) => date > rest.modified));
  const kindOf = async (of, options) => (await of.stat(options)).unwrap().kind;
  assertEquals(await kindOf(t.dir("toDir")), "Dir");
  assertEquals(await kindOf(t.dir("toDir"), { followLinks: false }), "Symlink");
  if (isWindows) return;
  assertEquals(await kindOf(t.twins(new File("/dev/null"))), "Other");
});

testBoth("An error says what was done, where, and why not", {}, async (t) => {
  const error = assertFails(await t.file("a").stat(), "NotFound");
  assertEquals(
    [error.message, error.path, error.operation, error.cause.code],
    [
      `Cannot stat ${JSON.stringify(t.at("a"))}: no such file or folder`,
      t.at("a"),
      "stat",
      "ENOENT",
    ],
  );
});

testBoth("realPath() resolves links before a ..", {
  ...tree,
  "d/e/": "",
  toE: link("d/e"),
}, async (t) => {
  assertEquals(await t.file("toFile").realPath(), Ok(new File(t.at("d/a"))));
  assertEquals(await t.dir("toDir").realPath(), Ok(new Dir(t.at("d"))));
  assertFails(await t.file("dangling").realPath(), "NotFound");
  // Windows itself drops a .. first.
  if (isWindows) return;
  assertEquals(await t.file("toE/../a").realPath(), Ok(new File(t.at("d/a"))));
});

testBoth("chmod() sets the permission bits", plantable(tree), async (t) => {
  assertEquals(await t.file("d/a").chmod(0o604), Ok());
  assertEquals(await t.dir("d").chmod(0o1710), Ok());
  assertEquals(
    [modeOf(t.at("d/a")), modeOf(t.at("d"))],
    [0o604, 0o1710].map(kept),
  );
  for (const bad of [-1, 1.5, "644", 0o10000]) {
    assertThrows(() => t.file("d/a").chmod(bad), RangeError, "mode must be");
  }
});

testBoth("create() never touches what is there", { a: "a" }, async (t) => {
  assertEquals(await t.file("b").create(), Ok());
  assertEquals(await t.dir("d").create(), Ok());
  assertFails(await t.file("a").create(), "AlreadyExists");
  assertFails(await t.dir("d").create(), "AlreadyExists");
  assertFails(await t.dir("x/y").create(), "NotFound");
  assertEquals(t.tree(), { a: "a", b: "", "d/": "" });
});

testBoth("Dir.createAll() makes what is missing", { a: "a" }, async (t) => {
  assertEquals(await t.dir("x/y/z").createAll(), Ok());
  assertEquals(await t.dir("x/y").createAll(), Ok());
  assertFails(await t.dir("a").createAll(), "AlreadyExists");
  assertFails(await t.dir("a/b").createAll(), "NotADirectory");
  assertEquals(t.tree(), { a: "a", "x/y/z/": "" });
});

testBoth(
  "remove() takes only its own kind",
  plantable({ ...tree, "e/": "" }),
  async (t) => {
    assertFails(await t.file("e").remove(), "IsADirectory");
    assertFails(await t.dir("d/a").remove(), "NotADirectory");
    assertFails(await t.dir("d/a").removeAll(), "NotADirectory");
    assertFails(await t.dir("d").remove(), "NotEmpty");
    assertFails(await t.file("x").remove(), "NotFound");
    assertFails(await t.dir("x").removeAll(), "NotFound");
    for (
      const name of hasLinks ? ["toFile", "toDir", "dangling", "loop"] : []
    ) {
      assertEquals(await t.file(name).remove(), Ok());
    }
    assertEquals(await t.dir("e").remove(), Ok());
    assertEquals(t.tree(), { "d/a": "abc" });
  },
);

testBoth("Dir.removeAll() never follows a link", {
  "kept/a": "a",
  "d/e/f": "f",
  "d/out": link("../kept"),
  toKept: link("kept"),
}, async (t) => {
  assertEquals(await t.dir("d").removeAll(), Ok());
  assertEquals(await t.dir("toKept/").removeAll(), Ok());
  assertFails(await t.dir("kept/.").removeAll(), "InvalidInput", "ends in");
  assertEquals(t.tree(), { "kept/a": "a" });
});

testBoth("A name that is not UTF-8 is explained, and can be removed", {
  "d/": "",
}, async (t) => {
  fs.writeFileSync(t.at("d/a"), "");
  // Not every runtime's own API can make one.
  execFileSync("sh", ["-c", `mv a "$(printf 'a\\377')"`], { cwd: t.at("d") });
  const [entry] = (await t.dir("d").read().tryCollect()).unwrap();
  assertFails(await t.twins(new File(entry)).read(), "NotFound", "UTF-8");
  fs.writeFileSync(entry.path, "another file, which is listed the same");
  assertFails(await t.dir("d").copy(t.at("e")), "NotFound", "UTF-8");
  assertEquals(await t.dir("d").removeAll(), Ok());
  assertEquals(t.tree(), {});
  // Other systems refuse such names.
}, { ignore: !isLinux });

testBoth("temp() makes a private path that removes itself", {}, async (t) => {
  const options = { dir: t.root, prefix: "my-", suffix: ".x" };
  const file = (await t.twins(File).temp(options)).unwrap();
  const dir = (await t.twins(Dir).temp(options)).unwrap();
  assertEquals([file.parent.path, modeOf(file.path), modeOf(dir.path)], [
    t.root,
    kept(0o600),
    kept(0o700),
  ]);
  for (const { name } of [file, dir]) assertMatch(name, /^my-\w+\.x$/);
  assertEquals({ ...file }, { ...new File(file.path) });

  await dir.file("a").write("a").unwrap();
  const dispose = t.isSync ? Symbol.dispose : Symbol.asyncDispose;
  for (const each of [file, dir, file, dir]) await each[dispose]();
  assertEquals(t.tree(), {});
});

testBoth("temp() reports where it could not be made", {}, async (t) => {
  const result = await t.twins(Dir).temp({ dir: t.at("no") });
  assertFails(
    result,
    "NotFound",
    `a temporary folder in ${JSON.stringify(t.at("no"))}`,
  );
  for (const options of [t.root, t.dir()]) {
    assertThrows(
      () => t.twins(File).temp(options),
      TypeError,
      "{ dir, prefix }",
    );
  }
  for (const prefix of ["../", "a:b", "\0", 1]) {
    assertThrows(() => t.twins(File).temp({ prefix }), TypeError, "file name");
  }
});

Deno.test("temp() goes in the system's folder by default", () => {
  const file = File.tempSync().unwrap();
  assert(fs.statSync(file.path).isFile());
  assertEquals(
    fs.realpathSync.native(file.parent.path),
    fs.realpathSync.native(tmpdir()),
  );
  file[Symbol.dispose]();
  assertFalse(fs.existsSync(file.path));
});

Deno.test("Disposing throws when the removal fails", () =>
  withTree({}, (dir) => {
    const file = File.tempSync({ dir }).unwrap();
    fs.unlinkSync(file.path);
    fs.mkdirSync(file.path);
    assertThrows(() => file[Symbol.dispose](), FsError, "it is a folder");
  }));
