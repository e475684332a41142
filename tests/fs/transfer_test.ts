import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { assertEquals, assertThrows } from "@std/assert";
import { Dir, File, Ok } from "@ochre/std";
import {
  assertFails,
  hasLinks,
  host,
  intercepting,
  kept,
  link,
  mkfifo,
  modeOf,
  plant,
  plantable,
  posixOnly,
  survey,
  systemError,
  testBoth,
  withTree,
} from "./support.ts";

const overwrite = true;
const failing = (code) => () => {
  throw systemError(code);
};

for (const atomic of [true, false]) {
  testBoth(`File.copy() with atomic: ${atomic} replaces only if told to`, {
    a: "a",
    b: "old b",
    "d/": "",
  }, async (t) => {
    const copy = (from, to, options) =>
      t.file(from).copy(t.at(to), { atomic, ...options });
    fs.chmodSync(t.at("a"), 0o751);
    assertEquals(await copy("a", "c"), Ok(new File(t.at("c"))));
    assertEquals(modeOf(t.at("c")), kept(0o751));
    assertEquals(
      assertFails(await copy("a", "b"), "AlreadyExists").path,
      t.at("b"),
    );
    assertEquals(assertFails(await copy("x", "y"), "NotFound").path, t.at("x"));
    assertEquals(
      assertFails(await copy("a", "x/y"), "NotFound").path,
      t.at("x/y"),
    );
    assertFails(await copy("d", "e"), "IsADirectory");
    assertFails(await copy("a", "d", { overwrite }), "IsADirectory");
    const full = await intercepting(
      host,
      "copyFile",
      failing("ENOSPC"),
      () => copy("a", "e"),
    );
    assertFails(full, "StorageFull");
    assertEquals(t.tree(), { a: "a", b: "old b", c: "a", "d/": "" });
    (await copy("a", "b", { overwrite })).unwrap();
    assertEquals(t.tree().b, "a");
  });
}

testBoth("File.copy() leaves pipes alone", { a: "a" }, async (t) => {
  mkfifo(t.at("pipe"));
  assertFails(await t.file("pipe").copy(t.at("b")), "Unsupported");
  assertFails(
    await t.file("a").copy(t.at("pipe"), { overwrite }),
    "Unsupported",
  );
  assertEquals(t.tree(), { a: "a", pipe: "?" });
}, posixOnly);

testBoth(
  "File.rename() replaces only if told to",
  plantable({
    a: "a",
    b: "b",
    "d/": "",
    dangling: link("x"),
  }),
  async (t) => {
    assertFails(await t.file("a").rename(t.at("b")), "AlreadyExists");
    if (hasLinks) {
      assertFails(
        await t.file("a").rename(t.at("dangling")),
        "AlreadyExists",
      );
    }
    assertFails(
      await t.file("a").rename(t.at("d"), { overwrite }),
      "IsADirectory",
    );
    assertFails(await t.file("d").rename(t.at("e")), "IsADirectory");
    assertFails(
      await t.file("a").rename(t.at("x/y"), { overwrite }),
      "NotFound",
    );
    assertEquals(
      await t.file("a").rename(t.file("d/c")),
      Ok(new File(t.at("d/c"))),
    );
    (await t.file("d/c").rename(t.at("b"), { overwrite })).unwrap();
    if (hasLinks) (await t.file("dangling").rename(t.at("moved"))).unwrap();
    assertEquals(t.tree(), plantable({ b: "a", "d/": "", moved: link("x") }));
  },
);

testBoth(
  "File.rename() works where there are no hard links",
  { a: "a" },
  async (t) => {
    const rename = () => t.file("a").rename(t.at("b"));
    (await intercepting(host, "link", failing("EPERM"), rename)).unwrap();
    assertEquals(t.tree(), { b: "a" });
  },
);

Deno.test("Of several renames to one name, one wins and nothing is lost", () =>
  withTree({ a: "a", b: "b", c: "c", d: "d" }, async (root) => {
    const results = await Promise.all(
      [..."abcd"].map((name) =>
        new File(`${root}/${name}`).rename(`${root}/won`)
      ),
    );
    const kinds = results.map((result) =>
      result.mapErrOr("Ok", ({ kind }) => kind)
    );
    assertEquals(kinds.sort(), [...Array(3).fill("AlreadyExists"), "Ok"]);
    assertEquals(Object.values(survey(root)).sort(), [..."abcd"]);
  }));

const tangle = plantable({
  "d/a": "a",
  "d/e/b": "b",
  soft: link("d/a"),
  toD: link("d"),
});

testBoth(
  "Nothing is copied or renamed onto or into itself",
  tangle,
  async (t) => {
    fs.linkSync(t.at("d/a"), t.at("hard"));
    const cases = [
      ...["d/a", "d/e/../a", "toD/a", "soft", "hard"].map((
        to,
      ) => [t.file("d/a"), to]),
      [t.file("soft"), "d/a"],
      ...["d", "toD", "d/e", "d/new", "toD/e/new"].map((
        to,
      ) => [t.dir("d"), to]),
      [t.dir("d/e"), "d"],
    ];
    for (const [source, to] of cases) {
      if (!hasLinks && /soft|toD/.test(`${source.name} ${to}`)) continue;
      for (const options of [{}, { overwrite }, { overwrite, atomic: false }]) {
        assertFails(
          await source.copy(`${t.root}/${to}`, options),
          "InvalidInput",
        );
        assertFails(
          await source.rename(`${t.root}/${to}`, options),
          "InvalidInput",
        );
      }
    }
    assertEquals(t.tree(), { ...tangle, hard: "a" });
  },
);

const project = plantable({
  a: "a",
  "e/b": "b",
  "empty/": "",
  out: link("../outside"),
  dangling: link("x"),
});

testBoth("Dir.copy() keeps modes, and links as links", {
  "outside/secret": "s",
}, async (t) => {
  plant(t.at("d"), project);
  fs.chmodSync(t.at("d/e"), 0o751);
  fs.chmodSync(t.at("d/a"), 0o640);
  // Its name starts like the source's, yet it is not inside it.
  assertEquals(await t.dir("d").copy(t.at("d2")), Ok(new Dir(t.at("d2"))));
  assertEquals(survey(t.at("d2")), project);
  assertEquals(["d2", "d2/e", "d2/a"].map(t.at).map(modeOf), [
    modeOf(t.at("d")),
    kept(0o751),
    kept(0o640),
  ]);
  assertFails(await t.dir("d").copy(t.at("d2")), "AlreadyExists");
  assertFails(await t.dir("d").copy(t.at("d2/a")), "AlreadyExists");
  assertFails(
    await t.dir("d").copy(t.at("d2/a"), { overwrite }),
    "NotADirectory",
  );
  assertFails(await t.dir("d/a").copy(t.at("x")), "NotADirectory");
  assertFails(await t.dir("d").copy(t.at("x/y")), "NotFound");
});

testBoth("Dir.copy() merges, and writes through no link", {
  "from/a": "new",
  "from/e/b": "new",
  "to/a": link("../outside/a"),
  "to/e/kept": "kept",
  "trap/e": link("../outside"),
  "outside/a": "safe",
}, async (t) => {
  (await t.dir("from").copy(t.at("to"), { overwrite })).unwrap();
  assertEquals(survey(t.at("to")), {
    a: "new",
    "e/b": "new",
    "e/kept": "kept",
  });
  assertFails(
    await t.dir("from").copy(t.at("trap"), { overwrite }),
    "NotADirectory",
  );
  assertEquals(survey(t.at("outside")), { a: "safe" });
});

testBoth(
  "Dir.copy() removes a new copy that fails",
  { "d/a": "a", "d/e/": "" },
  async (t) => {
    mkfifo(t.at("d/e/pipe"));
    const error = assertFails(
      await t.dir("d").copy(t.at("copy")),
      "Unsupported",
    );
    assertEquals(error.path, t.at("d/e/pipe"));
    assertEquals(t.tree(), { "d/a": "a", "d/e/pipe": "?" });
  },
  posixOnly,
);

testBoth("Dir.rename() replaces a folder only if told to", {
  "d/a": "a",
  "e/b": "b",
  "empty/": "",
  f: "f",
}, async (t) => {
  assertFails(await t.dir("d").rename(t.at("empty")), "AlreadyExists");
  assertFails(
    await t.dir("d").rename(t.at("f"), { overwrite }),
    "NotADirectory",
  );
  assertFails(await t.dir("f").rename(t.at("g")), "NotADirectory");
  assertFails(await t.dir("d/.").rename(t.at("g")), "InvalidInput");
  assertEquals(await t.dir("d").rename(t.at("g")), Ok(new Dir(t.at("g"))));
  (await t.dir("g").rename(t.at("e"), { overwrite })).unwrap();
  assertEquals(t.tree(), { "e/a": "a", "empty/": "", f: "f" });
});

testBoth("Dir.rename() puts back what it could not replace", {
  "d/a": "a",
  "e/b": "b",
}, async (t) => {
  const stuck = (run, [from]) =>
    from === t.at("d") ? failing("EBUSY")() : run();
  const rename = () => t.dir("d").rename(t.at("e"), { overwrite });
  assertFails(await intercepting(host, "rename", stuck, rename), "Other");
  assertEquals(t.tree(), { "d/a": "a", "e/b": "b" });
});

// These need a second device, which is /dev/shm where there is one.
const OTHER_DEVICE = "/dev/shm";
const { dev } = fs.statSync(tmpdir());
const ignore =
  (fs.statSync(OTHER_DEVICE, { throwIfNoEntry: false })?.dev ?? dev) === dev;

testBoth("rename() crosses devices, with modes and times", {
  a: "a",
  l: link("a"),
}, (t) =>
  withTree({ "d/old": "old" }, async (far) => {
    plant(t.at("d"), project);
    for (const path of ["a", "d/e"].map(t.at)) {
      fs.chmodSync(path, 0o751);
      fs.utimesSync(path, 1000, 2000);
    }
    (await t.file("a").rename(`${far}/a`)).unwrap();
    (await t.file("l").rename(`${far}/l`)).unwrap();
    (await t.dir("d").rename(`${far}/d`, { overwrite })).unwrap();
    for (const path of [`${far}/a`, `${far}/d/e`]) {
      assertEquals([modeOf(path), fs.statSync(path).mtimeMs], [
        0o751,
        2_000_000,
      ]);
    }
    assertEquals(fs.readdirSync(far).sort(), ["a", "d", "l"]);
    assertEquals([t.tree(), survey(`${far}/d`), survey(far).a], [
      {},
      project,
      "a",
    ]);
  }, OTHER_DEVICE), { ignore });

testBoth("rename() across devices keeps the source until the copy is whole", {
  "d/a": "a",
  "d/b": "b",
}, (t) =>
  withTree({ "d/old": "old" }, async (far) => {
    let copies = 0;
    const fillsUp = (run) => ++copies === 2 ? failing("ENOSPC")() : run();
    const rename = () => t.dir("d").rename(`${far}/d`, { overwrite });
    assertFails(
      await intercepting(host, "copyFile", fillsUp, rename),
      "StorageFull",
    );
    assertEquals([t.tree(), survey(far)], [{ "d/a": "a", "d/b": "b" }, {
      "d/old": "old",
    }]);
  }, OTHER_DEVICE), { ignore });

testBoth(
  "Dir.copy() never replaces a file with a link to that file",
  { "from/a": link("../to/a"), "to/a": "precious" },
  async (t) => {
    const result = await t.dir("from").copy(t.at("to"), { overwrite });
    assertFails(result, "InvalidInput", "same thing");
    assertEquals(t.tree(), { "from/a": link("../to/a"), "to/a": "precious" });
  },
);

/** Runs `body`, and `rival` just before the file `a` loses its name. */
function beforeRelease(t, rival, body) {
  let isDue = true;
  const around = (run, [path]) => {
    if (isDue && path === t.at("a")) {
      isDue = false;
      rival();
    }
    return run();
  };
  return intercepting(host, "rename", around, body);
}

testBoth(
  "rename() loses no write that races with it",
  { a: "old" },
  async (t) => {
    const rival = () => new File(t.at("a")).writeSync("new").unwrap();
    await beforeRelease(t, rival, () => t.file("a").rename(t.at("b")).unwrap());
    assertEquals(t.tree(), { b: "new" });
  },
);

testBoth(
  "rename() yields to another who took the file first",
  { a: "job" },
  async (t) => {
    const rival = () => fs.renameSync(t.at("a"), t.at("theirs"));
    const result = await beforeRelease(
      t,
      rival,
      () => t.file("a").rename(t.at("ours")),
    );
    assertFails(result, "NotFound");
    assertEquals(t.tree(), { theirs: "job" });
  },
);

testBoth("rename() keeps the last name of a file", { a: "job" }, async (t) => {
  const rival = () => fs.unlinkSync(t.at("a"));
  await beforeRelease(t, rival, () => t.file("a").rename(t.at("b")).unwrap());
  assertEquals(t.tree(), { b: "job" });
});

Deno.test("copy() and rename() take only a boolean for overwrite", () => {
  const options = { overwrite: "false" };
  assertThrows(
    () => new File("a").copySync("b", options),
    TypeError,
    "true or false",
  );
  assertThrows(
    () => new Dir("a").renameSync("b", options),
    TypeError,
    "true or false",
  );
});
