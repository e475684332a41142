import { resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { Dir, File, None, Some } from "@ochre/std";
import { assertFails, isWindows, onPlatform, testBoth } from "./support.ts";

Deno.test("File has a name, an extension and a parent", () => {
  const cases = [
    ["a/b.tar.gz", "b.tar.gz", Some("gz"), "a"],
    [".env", ".env", None, "."],
    ["/plain", "plain", None, "/"],
    ["a.d//b.", "b.", Some(""), "a.d"],
    ["a/..", "..", None, "a"],
    ...isWindows ? [] : [["back\\slash", "back\\slash", None, "."]],
  ];
  for (const [path, name, extension, parent] of cases) {
    const file = new File(path);
    assertEquals(
      [file.name, file.extension, file.parent],
      [name, extension, new Dir(parent)],
    );
  }
});

Deno.test("Dir.parent is None where the path does not tell", () => {
  assertEquals(new Dir("a/b/").parent, Some(new Dir("a")));
  assertEquals(new Dir("a").parent, Some(new Dir(".")));
  for (const path of ["/", "///", ".", "..", "a/..", ""]) {
    assertEquals(new Dir(path).parent, None, path);
  }
  assertEquals([new Dir("a/b//").name, new Dir("/").name], ["b", ""]);
});

Deno.test("Dir.file() and Dir.dir() join without dropping a ..", () => {
  assertEquals(new Dir("a/").file("b/c").path, `a${sep}b/c`);
  assertEquals(new Dir("/").dir("b/").path, "/b");
  assertEquals(new Dir(".").file("b").path, "b");
  assertEquals(new Dir("link").file("../b").path, `link${sep}../b`);
  assertEquals(new Dir("a").file("/etc/passwd").path, `a${sep}etc/passwd`);
  assertEquals(new Dir(".").file("/b").path, "b");
});

Deno.test("File and Dir know the syntax of Windows paths there", () =>
  onPlatform("win32", () => {
    assertEquals(new File("C:\\a\\b.txt").name, "b.txt");
    assertEquals(new File("C:/a.txt").parent.path, "C:/");
    assertEquals(new Dir("C:\\").parent, None);
    assertEquals(new Dir("\\\\server\\share\\").parent, None);
    assertEquals(new Dir("C:\\a\\").file("b").path, "C:\\a\\b");
    assertEquals(new Dir("C:").file("b").path, "C:b");
  }));

Deno.test("File and Dir take a file: URL, or anything with a path", () => {
  const path = resolve("/", "a b", "é#%.txt");
  assertEquals(new File(pathToFileURL(path)).path, path);
  assertEquals(new Dir(pathToFileURL("/a/")).path, resolve("/a"));
  assertEquals(new File(new Dir("a")), new File({ path: "a" }));
});

Deno.test("File and Dir throw for what is not a path", () => {
  for (const bad of [undefined, null, 1, {}, new URL("data:,a")]) {
    assertThrows(() => new File(bad), TypeError, "a string or a file: URL");
  }
  assertThrows(() => new Dir("a").file(undefined), TypeError, "a name");
});

Deno.test("File and Dir print and compare by their path", () => {
  const [file, dir] = [new File("a"), new Dir("a")];
  assertEquals([inspect(file), inspect(dir)], ['File("a")', 'Dir("a")']);
  assertEquals(`${file} ${dir}`, "a a");
  assertEquals(JSON.stringify([file, dir]), '["a","a"]');
  assertNotEquals(file, new File("b"));
  assertNotEquals(file, dir);
});

testBoth("An unusable path is InvalidInput", { a: "a" }, async (t) => {
  assertFails(await t.twins(new File("")).read(), "InvalidInput", "is empty");
  assertFails(await t.file("a\0b").write(""), "InvalidInput", "NUL");
  assertFails(await t.file("a").copy(""), "InvalidInput", "is empty");
  // Windows only says that it finds no such name.
  if (isWindows) return;
  assertFails(await t.file("a".repeat(300)).stat(), "InvalidInput", "too long");
});

testBoth("An empty name never stands for the folder", { a: "a" }, async (t) => {
  const dirs = [t.dir().dir(""), t.dir().dir("/"), new Dir("").dir(t.root)];
  for (const dir of dirs) {
    assertFails(await t.twins(dir).removeAll(), "InvalidInput", "is empty");
  }
  assertEquals(t.tree(), { a: "a" });
});

Deno.test("Dir refuses a node:fs Dirent, whose path is that of its folder", () => {
  const dirent = { name: "cache", path: "home", parentPath: "home" };
  assertThrows(() => new Dir(dirent), TypeError, "parentPath");
});
