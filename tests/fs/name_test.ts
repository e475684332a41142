import { join, resolve } from "node:path";
import { assertEquals, assertThrows } from "@std/assert";
import { Dir, File, None, Some } from "@ochre/std";
import { onPlatform } from "./support.ts";

Deno.test("File has a stem, and can take another extension", () => {
  const cases = [
    ["a/b.tar.gz", "b.tar", "zst", "a/b.tar.zst"],
    ["./.env", ".env", ".bak", "./.env.bak"],
    ["a.d/plain", "plain", "d.ts", "a.d/plain.d.ts"],
    ["/b.txt", "b", "", "/b"],
  ];
  for (const [path, stem, extension, changed] of cases) {
    const file = new File(path);
    assertEquals([file.stem, file.withExtension(extension).path], [
      stem,
      changed,
    ]);
  }
  assertThrows(
    () => new File("a").withExtension("/../b"),
    TypeError,
    "separator",
  );
  assertThrows(() => new File("a/..").withExtension("b"), TypeError, "a name");
  assertThrows(() => new File("...zip").withExtension(""), TypeError, "dots");
});

function assertWays(cases) {
  for (const [dir, path, way] of cases) {
    const expected = way ? Some(way) : None;
    assertEquals(new File(path).relativeTo(dir), expected, `${path} in ${dir}`);
    assertEquals(new Dir(path).relativeTo(dir), expected);
    assertEquals(new Dir(dir).contains(path), expected.isSome());
  }
}

Deno.test("relativeTo() and contains() go by whole names, and never up", () =>
  assertWays([
    ["a", "a/b/c", join("b", "c")],
    ["./a/", "a//./b", "b"],
    ["a", "a", "."],
    ["/", "/a", "a"],
    ["a/../b", "a/../b/c", "c"],
    [".", resolve("a"), "a"],
    [resolve("a"), "a/b", "b"],
    ["..", "../a", "a"],
    ["a", "a/..b", "..b"],
    ["a", "ab"],
    ["a/b", "a"],
    ["a", "a/../b"],
    ["a", "a/link/../b"],
    [".", "../elsewhere"],
    ["..", "../../elsewhere"],
    ["a", "/a/b"],
    ["", "a"],
    [".", ""],
  ]));

Deno.test("relativeTo() and contains() know Windows paths there", () =>
  onPlatform("win32", () =>
    assertWays([
      ["C:\\Site", "c:/site/Css/a", "Css\\a"],
      ["\\\\server\\share", "\\\\server\\share\\a", "a"],
      ["C:\\a", "D:\\a\\b"],
      ["C:\\a", "C:\\a\\..\\b"],
      ["C:\\a", "C:\\a\\.. \\b"],
    ])));
