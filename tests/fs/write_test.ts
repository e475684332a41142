import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { promisify } from "node:util";
import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { AsyncIter, Err, File, Ok } from "@ochre/std";
import { runtime } from "../support/runtime.ts";
import {
  assertFails,
  host,
  intercepting,
  isLinux,
  isRoot,
  isWindows,
  kept,
  link,
  mkfifo,
  modeOf,
  openDescriptors,
  posixOnly,
  survey,
  systemError,
  testBoth,
  throttling,
  withTree,
} from "./support.ts";

const LONG = "x".repeat(70_000);

testBoth("write() creates or replaces, from text, bytes or pieces", {
  a: "a long original",
}, async (t) => {
  const name = "n".repeat(255);
  assertEquals(await t.file("a").write("é"), Ok());
  assertEquals(
    await t.file(name).write(Uint8Array.of(0, 98, 0).subarray(1, 2)),
    Ok(),
  );
  const pieces = [
    "a",
    Uint8Array.of(98),
    Ok("c"),
    `${LONG}\ud83d`,
    "\ude00",
    LONG,
  ];
  assertEquals(await t.file("c").write(pieces), Ok());
  assertEquals(await t.file("d").write([]), Ok());
  assertEquals(t.tree(), {
    a: "é",
    [name]: "b",
    c: `abc${LONG}😀${LONG}`,
    d: "",
  });
});

testBoth("writeJson() and writeLines() end every line", {}, async (t) => {
  assertEquals(await t.file("a").writeJson({ a: [1] }), Ok());
  await t.file("b").writeJson({ a: [1], b: {} }, { indent: 0 });
  assertEquals(await t.file("c").writeLines(new Set(["a", ""])), Ok());
  await t.file("d").writeLines(["a", "b"], { lineEnding: "\r\n" });
  assertEquals(t.tree(), {
    a: '{\n  "a": [\n    1\n  ]\n}\n',
    b: '{"a":[1],"b":{}}\n',
    c: "a\n\n",
    d: "a\r\nb\r\n",
  });
});

testBoth(
  "A file can be rewritten from its own streams",
  { a: "1\n2\n" },
  async (t) => {
    const file = t.file("a");
    assertEquals(await file.writeLines(file.lines().mapOk((n) => n + n)), Ok());
    assertEquals(await t.file("b").write(file.chunks()), Ok());
    assertEquals(t.tree(), { a: "11\n22\n", b: "11\n22\n" });
  },
);

Deno.test("write() takes a ReadableStream", () =>
  withTree({}, async (root) => {
    const stream = new Blob(["a", "b"]).stream();
    assertEquals(await new File(`${root}/a`).write(stream), Ok());
    assertEquals(survey(root), { a: "ab" });
  }));

testBoth("append() adds to the end, or creates", {}, async (t) => {
  assertEquals(await t.file("a").append("a"), Ok());
  assertEquals(await t.file("a").append(Uint8Array.of(98)), Ok());
  assertEquals(t.tree(), { a: "ab" });
  assertFails(await t.file("").append(""), "IsADirectory", "Cannot append to");
});

testBoth("write() keeps the mode, and a new file gets the usual one", {
  a: "",
  usual: "",
}, async (t) => {
  for (const mode of [0o600, 0o666, 0o751]) {
    fs.chmodSync(t.at("a"), mode);
    await t.file("a").write("new");
    assertEquals(modeOf(t.at("a")), kept(mode));
  }
  await t.file("b").write("new");
  assertEquals(modeOf(t.at("b")), modeOf(t.at("usual")));
});

testBoth("write() keeps the owner", { a: "" }, async (t) => {
  fs.chownSync(t.at("a"), 1234, 5678);
  assertEquals(await t.file("a").write("new"), Ok());
  const { uid, gid } = fs.statSync(t.at("a"));
  assertEquals([uid, gid], [1234, 5678]);
  // Only root can give a file away.
}, { ignore: !isRoot });

testBoth("write() shows a secret to nobody meanwhile", { a: "" }, async (t) => {
  fs.chmodSync(t.at("a"), 0o640);
  const others = [];
  await t.file("a").write((function* () {
    yield LONG;
    for (const name of fs.readdirSync(t.root)) {
      others.push(modeOf(t.at(name)) & 0o007);
    }
  })());
  assertEquals(others, [0, 0]);
}, posixOnly);

const links = {
  one: link("d/two"),
  "d/two": link("../real"),
  dangling: link("d/new"),
  loop: link("loop"),
};

testBoth(
  "write() goes through symbolic links",
  { ...links, real: "old" },
  async (t) => {
    fs.symlinkSync(t.at("dangling"), t.at("absolute"));
    assertEquals(await t.file("one").write("1"), Ok());
    assertEquals(await t.file("absolute").write("2"), Ok());
    assertFails(await t.file("loop").write(""), "Loop");
    assertEquals(t.tree(), {
      ...links,
      absolute: link(t.at("dangling")),
      real: "1",
      "d/new": "2",
    });
  },
);

testBoth(
  "write() with atomic: false keeps hard links",
  { a: "long and old" },
  async (t) => {
    fs.linkSync(t.at("a"), t.at("b"));
    assertEquals(await t.file("a").write("new", { atomic: false }), Ok());
    assertEquals(t.tree(), { a: "new", b: "new" });
  },
);

testBoth("write() goes straight into a pipe", {}, async (t) => {
  mkfifo(t.at("pipe"));
  const reader = promisify(execFile)("cat", [t.at("pipe")]);
  assertEquals(await t.file("pipe").write("through", { durable: true }), Ok());
  assertEquals((await reader).stdout, "through");
  assertEquals(t.tree(), { pipe: "?" });
}, posixOnly);

testBoth(
  "write() never replaces the file behind a descriptor",
  { a: "old" },
  async (t) => {
    const before = fs.statSync(t.at("a")).ino;
    const fd = fs.openSync(t.at("a"), "r+");
    const names = fs.readdirSync("/dev/fd").map((name) => `/dev/fd/${name}`);
    const path = names.find((name) =>
      fs.statSync(name, { throwIfNoEntry: false })?.ino === before
    );
    assertEquals(await t.twins(new File(path)).write("new"), Ok());
    fs.closeSync(fd);
    assertEquals([t.tree(), fs.statSync(t.at("a")).ino], [
      { a: "new" },
      before,
    ]);
    // Elsewhere /dev/fd duplicates the descriptor, and does not truncate.
  },
  { ignore: !isLinux },
);

testBoth("Short writes are completed", {}, async (t) => {
  await throttling("write", () => 3, async () => {
    await t.file("a").write("0123456789");
    await t.file("a").append("0123456789");
  });
  const stuck = await throttling(
    "write",
    () => 0,
    () => t.file("a").write("x"),
  );
  assertFails(stuck, "Other", "no more bytes");
  assertEquals(t.tree(), { a: "01234567890123456789" });
});

testBoth("durable syncs the file and its folder", {}, async (t) => {
  const [owner, name] = runtime === "deno"
    ? [host.FsFile.prototype, "sync"]
    : [host, "fsync"];
  // Windows cannot sync a folder.
  const each = isWindows ? 1 : 2;
  let syncs = 0;
  await intercepting(owner, name, (run) => (syncs++, run()), async () => {
    await t.file("a").write("a");
    assertEquals(syncs, 0);
    assertEquals(await t.file("a").write("b", { durable: true }), Ok());
    assertEquals(syncs, each);
    assertEquals(await t.file("a").append("c", { durable: true }), Ok());
    assertEquals(syncs, 2 * each);
  });
  assertEquals(t.tree(), { a: "bc" });
});

testBoth(
  "A source that fails half way changes nothing",
  { a: "old" },
  async (t) => {
    const before = openDescriptors();
    const thrown = systemError("ENOENT");
    let closed = 0;
    function* source(last) {
      try {
        yield LONG;
        yield last();
        yield "more";
      } finally {
        closed++;
      }
    }
    const controller = new AbortController();
    const { signal } = controller;
    for (const name of ["write", "writeLines"]) {
      const write = async (last, options) =>
        await t.file("a")[name](source(last), options);
      const throwing = () => {
        throw thrown;
      };
      assertStrictEquals(await assertRejects(() => write(throwing)), thrown);
      await assertRejects(() => write(() => 5), TypeError, "found 5");
      assertEquals(await write(() => Err("theirs")), Err("theirs"));
      assertFails(await write(() => "\ud800."), "InvalidData", "surrogate");
    }
    const aborting = source(() => (controller.abort(), "a"));
    assertFails(await t.file("a").write(aborting, { signal }), "Aborted");
    assertEquals([t.tree(), closed, openDescriptors()], [
      { a: "old" },
      9,
      before,
    ]);
  },
);

Deno.test("An async source is closed on a failure, and left on an abort", () =>
  withTree({ a: "old" }, async (root) => {
    const file = new File(`${root}/a`);
    const controller = new AbortController();
    const { signal } = controller;
    let isClosed = false;
    async function* failing() {
      try {
        yield Err("theirs");
      } finally {
        await fs.promises.stat(root);
        isClosed = true;
        JSON.parse("a second failure");
      }
    }
    assertEquals(await file.writeLines(failing(), { signal }), Err("theirs"));
    assert(isClosed);

    const stalled = AsyncIter.of("a").map(() => {
      setTimeout(() => controller.abort());
      return new Promise(() => {});
    });
    assertFails(await file.writeLines(stalled, { signal }), "Aborted");
    assertEquals(survey(root), { a: "old" });
  }));

testBoth("write() names the file, not its temporary one", {
  "d/": "",
  a: "old",
}, async (t) => {
  const error = assertFails(await t.file("no/a").write(""), "NotFound");
  assertEquals(error.path, t.at("no/a"));
  assertFails(await t.file("d").write(""), "IsADirectory");
  assertFails(
    await t.file("a").write("\udc00", { atomic: false }),
    "InvalidData",
  );
  const mounted = () => {
    throw systemError("EBUSY");
  };
  const result = await intercepting(
    host,
    "rename",
    mounted,
    () => t.file("a").write(""),
  );
  assertFails(result, "Other", "{ atomic: false }");
  assertEquals(t.tree(), { "d/": "", a: "old" });
});

testBoth("write() reports a full device", {}, async (t) => {
  assertFails(await t.twins(new File("/dev/full")).write("a"), "StorageFull");
  // Only Linux has this device.
}, { ignore: !isLinux });

testBoth("What cannot be written throws at the call", { a: "old" }, (t) => {
  const file = t.file("a");
  const cycle = {};
  cycle.cycle = cycle;
  for (const data of [undefined, 5, {}, Ok("a"), new Uint16Array(1)]) {
    assertThrows(() => file.write(data), TypeError, "a string, a Uint8Array");
  }
  for (
    const value of [undefined, cycle, 1n, new Set([1]), {
      a: new Map([[1, 2]]),
    }]
  ) {
    assertThrows(() => file.writeJson(value), TypeError);
  }
  assertThrows(() => file.writeJson(1, { indent: -1 }), RangeError, "indent");
  assertThrows(() => file.writeLines("ab"), TypeError, "iterable of lines");
  assertThrows(() => file.writeLines([], { lineEnding: "" }), TypeError);
  assertThrows(() => file.append(["a"]), TypeError);
  assertThrows(() => file.writeSync(AsyncIter.of("a")), TypeError);
  assertEquals(t.tree(), { a: "old" });
});

testBoth(
  "writeLines() in place never empties its own source",
  {},
  async (t) => {
    const atomic = false;
    const file = t.file("a");
    fs.writeFileSync(file.path, "one\ntwo\n");
    assertEquals(await file.writeLines(file.lines().skip(1), { atomic }), Ok());
    assertEquals(t.tree(), { a: "two\n" });

    const long = "a line\n".repeat(30_000);
    fs.writeFileSync(file.path, long);
    fs.linkSync(file.path, t.at("b"));
    const before = openDescriptors();
    const lines = await file.writeLines(file.lines(), { atomic });
    assertFails(lines, "InvalidInput", "being read");
    assertFails(
      await t.file("b").write(file.chunks(), { atomic }),
      "InvalidInput",
    );
    assertEquals(openDescriptors(), before);
    assertEquals(await t.file("c").write(file.chunks(), { atomic }), Ok());
    assertEquals(t.tree(), { a: long, b: long, c: long });
    assertEquals(await file.write([], { atomic }), Ok());
    assertEquals(t.tree(), { a: "", b: "", c: long });
  },
);

testBoth("write() in place keeps the file if its source fails at once", {
  a: "old",
}, async (t) => {
  const result = await t.file("a").write(t.file("no").chunks(), {
    atomic: false,
  });
  assertFails(result, "NotFound");
  assertEquals(t.tree(), { a: "old" });
});
