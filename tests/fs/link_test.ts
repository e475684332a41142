import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { relative } from "node:path";
import { assertEquals } from "@std/assert";
import { File, Ok } from "@ochre/std";
import { assertFails, hasLinks, isLinux, link, testBoth } from "./support.ts";

testBoth(
  "symlink() makes a link, and readLink() reads it",
  { "d/a": "a" },
  async (t) => {
    assertEquals(await t.file("d/toA").symlink("a"), Ok());
    assertEquals(await t.dir("toD").symlink(t.dir("d")), Ok());
    await t.file("d/byFile").symlink(new File(relative(".", t.at("d/a"))));
    assertEquals(await t.file("d/toA").readLink(), Ok("a"));
    assertEquals(await t.dir("toD").readLink(), Ok(t.at("d")));
    assertEquals(await t.file("toD/byFile").read(), Ok("a"));
    assertFails(await t.file("d/a").symlink("b"), "AlreadyExists");
    assertFails(await t.file("e").symlink(""), "InvalidInput");
    assertFails(
      await t.file("d/a").readLink(),
      "InvalidInput",
      "not a symbolic",
    );
    assertFails(await t.file("e").readLink(), "NotFound");
  },
  { ignore: !hasLinks },
);

testBoth("A link to a name that is not UTF-8 is never taken for another", {
  "d/": "",
  genuine: link("\ufffd"),
}, async (t) => {
  // Not every runtime's own API can make one.
  const script = `n="$(printf 'a\\377')"; printf old >"$n"; ln -s "../$n" d/l`;
  execFileSync("sh", ["-c", script], { cwd: t.root });
  const file = t.file("d/l");
  const count = () => fs.readdirSync(t.root).length;
  const before = count();
  const refusals = [
    await file.write("new"),
    await file.readLink(),
    await file.realPath(),
    await t.dir("d").copy(t.at("copy")),
  ];
  for (const result of refusals) assertFails(result, "InvalidData", "UTF-8");
  assertEquals([await file.read(), count()], [
    Ok("old"),
    before,
  ]);
  assertEquals(await file.write("new", { atomic: false }), Ok());
  assertEquals([await file.read(), count()], [
    Ok("new"),
    before,
  ]);
  assertEquals(await t.file("genuine").readLink(), Ok("\ufffd"));
  assertEquals(await t.dir().removeAll(), Ok());
  // Other systems refuse such names.
}, { ignore: !isLinux });
