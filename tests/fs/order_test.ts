import * as fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { assertEquals } from "@std/assert";
import { AsyncIter, AsyncResult, Dir, Err, File, Ok } from "@ochre/std";
import fc from "fast-check";
import { check } from "../support/property.ts";
import {
  assertFails,
  host,
  intercepting,
  isWindows,
  kept,
  link,
  modeOf,
  survey,
  systemError,
  withTree,
} from "./support.ts";

const numbers = Array.from({ length: 30 }, (_, n) => n);

function test(name, tree, body) {
  Deno.test(name, () => withTree(tree, (root) => body(new Dir(root))));
}

/** A source that gives `first`, and `last` once `between()` has settled. */
async function* pausing(first, between, last) {
  yield first;
  await between();
  yield last;
}

test(
  "The last write called wins, and appends keep their order",
  {},
  async (dir) => {
    const [a, b, c] = ["a", "b", "c"].map((name) => dir.file(name));
    await AsyncResult.all(numbers.flatMap((n) => [
      a.writeJson(n, { atomic: n % 3 > 0 }),
      b.append(`${n} `),
      n === 26 ? c.write(AsyncIter.of("new ")) : c.append(`${n} `),
    ])).unwrap();
    assertEquals(survey(dir.path), {
      a: "29\n",
      b: `${numbers.join(" ")} `,
      c: "new 27 28 29 ",
    });
  },
);

test(
  "Order holds however the path is spelled",
  isWindows ? {} : { toDir: link("."), toFile: link("d/a") },
  async (dir) => {
    fs.mkdirSync(dir.dir("d").path);
    const paths = [
      "d/a",
      "./d/a",
      "d/../d/a",
      ...isWindows ? [] : ["toDir/d/a", "toFile"],
    ];
    const append = (n) => dir.file(paths[n % paths.length]).append(`${n} `);
    await AsyncResult.all(numbers.map(append)).unwrap();
    assertEquals(await dir.file("d/a").read(), Ok(`${numbers.join(" ")} `));
  },
);

test("A sync call comes after the async ones before it", {}, async (dir) => {
  const [a, b, c] = ["a", "b", "c"].map((name) => dir.file(name));
  // Windows cannot replace a file that is open, as it is after some turns.
  for (let turns = 0; turns < (isWindows ? 1 : 12); turns++) {
    const pending = [a.write("1"), b.write("1"), a.append("x")];
    for (let turn = 0; turn < turns; turn++) await setImmediate();
    a.writeSync("2").unwrap();
    b.appendSync("2").unwrap();
    await AsyncResult.all(pending).unwrap();
    assertEquals(survey(dir.path), { a: "2", b: "12" });
  }
  const pending = [c.append("1"), c.append("2")];
  c.appendSync("3").unwrap();
  await AsyncResult.all(pending).unwrap();
  assertEquals(await c.read(), Ok("123"));
});

test(
  "A source that waits for a later write deadlocks nothing",
  {},
  async (dir) => {
    const long = "x".repeat(70_000);
    await Promise.all(
      [true, false].flatMap((atomic) =>
        Object.entries({ write: "later", append: `${long}endlater` }).map(
          async ([method, expected]) => {
            const file = dir.file(`${method} ${atomic}`);
            const later = () =>
              file[method]("later", { atomic: !isWindows }).unwrap();
            assertEquals(
              await file.write(pausing(long, later, "end"), { atomic }),
              Ok(),
            );
            assertEquals(await file.read(), Ok(expected));
          },
        )
      ),
    );
    assertEquals(fs.readdirSync(dir.path).length, 4);
  },
);

test("A file that is rewritten from itself gets an append once", {
  quick: "a\n",
  slow: "a\n",
}, async (dir) => {
  await Promise.all(["quick", "slow"].map(async (name) => {
    const file = dir.file(name);
    const shouted = file.lines().map(async (line) => {
      if (name === "slow") await appended;
      return line.map((text) => text.toUpperCase());
    });
    const rewritten = file.writeLines(shouted);
    const appended = file.append("b\n");
    await AsyncResult.all([rewritten, appended]).unwrap();
  }));
  assertEquals(survey(dir.path), { quick: "A\nb\n", slow: "A\nb\n" });
});

test(
  "A write that fails or is aborted in the queue displaces no other",
  {},
  async (dir) => {
    const file = new File(dir.file("a"));
    const controller = new AbortController();
    const writes = [
      file.write("kept"),
      file.write([Err("theirs")]),
      file.write("lost", { signal: controller.signal }),
      file.append("!"),
    ];
    controller.abort();
    const [, failed, aborted] = await Promise.all(writes);
    assertEquals(failed, Err("theirs"));
    assertFails(aborted, "Aborted");
    assertEquals(survey(dir.path), { a: "kept!" });
  },
);

test("An append is not doubled by a source that opens the file after it", {
  a: "a\n",
  b: "a\n",
}, async (dir) => {
  const [a, b] = [dir.file("a"), dir.file("b")];
  const rewritten = [a.writeLines(a.lines()), b.writeLines(b.linesSync())];
  a.appendSync("b\n").unwrap();
  b.appendSync("b\n").unwrap();
  // Any other reader sees it at once.
  assertEquals(a.linesSync().tryCollect(), Ok(["a", "b"]));
  await AsyncResult.all(rewritten).unwrap();
  assertEquals(survey(dir.path), { a: "a\nb\n", b: "a\nb\n" });
});

test("An append outlasts a write in place that fails", {}, async (dir) => {
  const file = dir.file("a");
  const long = "x".repeat(70_000);
  function* pieces() {
    yield long;
    file.appendSync("kept").unwrap();
    yield* [long, Err("theirs")];
  }
  assertEquals(await file.write(pieces(), { atomic: false }), Err("theirs"));
  assertEquals(await file.read(), Ok(`${long}${long}kept`));
});

test("A mode holds whichever call comes to write the data", {
  replayed: "old",
  displaced: "old",
}, async (dir) => {
  const secret = { mode: 0o600 };
  const cases = {
    replayed: [(it) => it.write("a"), (it) => it.appendSync("b", secret)],
    displaced: [(it) => it.write("a", secret), (it) => it.writeSync("ab")],
    overtaken: [(it) => it.write("a", secret), (it) => it.appendSync("b")],
    carried: [(it) => it.append("a", secret), (it) => it.appendSync("b")],
  };
  for (const [name, [first, second]] of Object.entries(cases)) {
    const file = dir.file(name);
    const pending = first(file);
    second(file).unwrap();
    const meanwhile = modeOf(file.path);
    await pending.unwrap();
    assertEquals(
      [name, meanwhile, modeOf(file.path), await file.read()],
      [name, kept(0o600), kept(0o600), Ok("ab")],
    );
  }
});

test("Appends that wait together share an open file", {}, async (dir) => {
  const file = dir.file("a");
  let opens = 0;
  const results = await intercepting(
    host,
    "open",
    (run) => (opens++, run()),
    () => Promise.all(numbers.map((n) => file.append(`${n} `))),
  );
  assertEquals([opens, results], [2, numbers.map(() => Ok())]);
  assertEquals(await file.read(), Ok(`${numbers.join(" ")} `));
});

// Windows cannot replace a file that is open.
if (!isWindows) {
  test("Any mix of calls ends as if each had waited", {}, (dir) => {
    const methods = ["append", "appendSync", "write", "writeSync"];
    const calls = fc.array(fc.tuple(fc.constantFrom(...methods), fc.nat(3)));
    const endsInOrder = async (calls) => {
      const file = dir.file("a");
      fs.writeFileSync(file.path, "");
      let expected = "";
      const results = [];
      for (const [n, [method, turns]] of calls.entries()) {
        results.push(file[method](`${n} `));
        expected = `${method.startsWith("append") ? expected : ""}${n} `;
        for (let turn = 0; turn < turns; turn++) await setImmediate();
      }
      assertEquals(await Promise.all(results), calls.map(() => Ok()));
      assertEquals(survey(dir.path), { a: expected });
    };
    return check(fc.asyncProperty(calls, endsInOrder), { numRuns: 60 });
  });
}

test("An append that fails costs those beside it nothing", {}, async (dir) => {
  const file = dir.file("a");
  const owner = host.FsFile?.prototype ?? host;
  const refuseB = (run, args) => {
    if (args.find(ArrayBuffer.isView)[0] === 0x62) throw systemError("ENOSPC");
    return run();
  };
  const results = await intercepting(
    owner,
    "write",
    refuseB,
    () => Promise.all([..."acbd"].map((text) => file.append(text))),
  );
  assertFails(results[2], "StorageFull");
  assertEquals(results.toSpliced(2, 1), [Ok(), Ok(), Ok()]);
  assertEquals(await file.read(), Ok("acd"));
});
