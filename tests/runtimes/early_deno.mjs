// What holds on every Deno 2, though it is too old for the suite: nothing is
// destroyed, and what it lacks is named. scripts/test_on.ts runs this.
import { deepStrictEqual as same, match } from "node:assert";
import { Dir, File } from "../../fs.ts";

const OTHER_DEVICE = "/dev/shm";
/** In a shell, a name that is not UTF-8, which these Denos do not list. */
const UNLISTED = `"$(printf 'b\\377')"`;

/** Declares a test for the async calls and one for their sync twins. */
function test(name, setUp, body) {
  for (const twin of ["", "Sync"]) {
    Deno.test(`${name} (${twin ? "sync" : "async"})`, async () => {
      const root = Deno.makeTempDirSync();
      const far = Deno.makeTempDirSync({ dir: OTHER_DEVICE });
      const shell = (script) =>
        new TextDecoder().decode(
          new Deno.Command("sh", { args: ["-c", script], cwd: root })
            .outputSync().stdout,
        );
      /** Gives `"Ok"`, or the error's kind and message. */
      const call = async (Class, path, method, ...args) =>
        (await new Class(`${root}/${path}`)[method + twin](...args))
          .mapErrOr("Ok", ({ kind, message }) => `${kind}: ${message}`);
      try {
        shell(setUp);
        await body({ root, far, shell, call });
      } finally {
        for (const dir of [root, far]) {
          Deno.removeSync(dir, { recursive: true });
        }
      }
    });
  }
}

test(
  "What takes a folder destroys no file",
  "printf precious >a; mkdir d empty; printf kept >d/b; ln -s d link",
  async ({ root, shell, call }) => {
    for (const options of [{}, { missingOk: true }]) {
      match(await call(Dir, "a", "remove", options), /^NotADirectory/);
      match(await call(Dir, "a", "removeAll", options), /^NotADirectory/);
      match(await call(Dir, "link", "remove", options), /^NotADirectory/);
      match(await call(Dir, "d", "remove", options), /^NotEmpty/);
      match(await call(File, "empty", "remove", options), /^IsADirectory/);
    }
    for (const method of ["rename", "copy"]) {
      const replace = (Class, from, to) =>
        call(Class, from, method, `${root}/${to}`, { overwrite: true });
      match(await replace(Dir, "d", "a"), /^NotADirectory/);
      match(await replace(File, "a", "d"), /^IsADirectory/);
    }
    same(await call(Dir, "link", "removeAll"), "Ok");
    same(await call(Dir, "empty", "remove"), "Ok");
    same(shell("ls -A; cat a d/b"), "a\nd\npreciouskept");
  },
);

test(
  "A file that is left out of listings is not lost",
  `mkdir d; printf precious >d/${UNLISTED}`,
  async ({ root, far, shell, call }) => {
    match(await call(Dir, "d", "remove"), /^NotEmpty/);
    same(await call(Dir, "d", "rename", `${root}/e`), "Ok");
    const moved = await call(Dir, "e", "rename", `${far}/e`);
    const [, kept] = /^NotEmpty: .*\(at "(.*\.old)"\)$/.exec(moved) ?? [];
    same(shell(`cat ${kept}/${UNLISTED}`), "precious", moved);
  },
);

test(
  "Files are written, moved between devices and removed",
  "mkdir -p d/e",
  async ({ far, shell, call }) => {
    same(await call(File, "d/e/a", "write", "moved"), "Ok");
    same(await call(Dir, "d", "copy", `${far}/copy`), "Ok");
    same(await call(Dir, "d", "rename", `${far}/d`), "Ok");
    same(shell(`ls -A; cat ${far}/d/e/a ${far}/copy/e/a`), "movedmoved");
    shell("mkdir -p d/e; touch d/e/a");
    same([await call(Dir, "d", "removeAll"), shell("ls -A")], ["Ok", ""]);
  },
);

test("A lock names the Deno that has it", "", async ({ shell, call }) => {
  const says = `^Unsupported: .*Deno 2.7 or later.* ${Deno.version.deno}`;
  for (const method of ["lock", "tryLock"]) {
    match(await call(File, "a", method), new RegExp(says));
  }
  same(shell("ls -A"), "");
});
