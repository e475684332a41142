import { assertType, type IsExact } from "@std/testing/types";
import {
  type AsyncIter,
  AsyncResult,
  Dir,
  type DirEntry,
  Err,
  File,
  type FileLock,
  type FsError,
  type FsKind,
  type Iter,
  Ok,
  type Option,
  Result,
  type SchemaError,
} from "@ochre/std";
import { z } from "zod";

const dir = new Dir(new URL("file:///tmp"));
const file = dir.file("a");

const text = file.read();
assertType<IsExact<typeof text, AsyncResult<string, FsError>>>(true);
const json = file.readJsonSync();
assertType<IsExact<typeof json, Result<unknown, FsError>>>(true);
const port = file.readJson({ schema: z.number(), maxBytes: 9 });
assertType<IsExact<typeof port, AsyncResult<number, FsError | SchemaError>>>(
  true,
);
const lines = file.lines();
assertType<IsExact<typeof lines, AsyncIter<Result<string, FsError>>>>(true);
const entries = dir.globSync(["*"] as const, {
  prune: ({ depth }) => depth > 2,
});
assertType<IsExact<typeof entries, Iter<Result<DirEntry, FsError>>>>(true);
assertType<IsExact<DirEntry["kind"], FsKind>>(true);
assertType<IsExact<typeof file.parent, Dir>>(true);
assertType<IsExact<typeof dir.parent, Option<Dir>>>(true);
assertType<IsExact<typeof file.extension, Option<string>>>(true);

// What is read can be handed to the platform.
new Blob([file.readBytesSync().unwrap()]);

// A write fails with its source's errors too, and with no others.
const plain = [
  file.write("a"),
  file.write(new Uint8Array()),
  file.write(["a", new Uint8Array()]),
  file.write(new Blob([]).stream()),
  file.write(file.chunks()),
  file.writeLines(["a"]),
  file.writeLines([Ok("a")]),
  file.writeLines(lines.mapOk((line) => line.trim())),
];
assertType<IsExact<typeof plain, AsyncResult<void, FsError>[]>>(true);

const check = (line: string) =>
  line === "" ? Err("empty") : line.length > 80 ? Err(80) : Ok(line);
const checked = file.writeLinesSync(["a"].map(check));
assertType<IsExact<typeof checked, Result<void, FsError | "empty" | 80>>>(true);

const backUp = Result.fn(function* (original: File) {
  using _lock = yield* original.lockSync();
  return original.copySync(`${original.path}.bak`);
});
assertType<IsExact<ReturnType<typeof backUp>, Result<File, FsError>>>(true);

const inTemp = AsyncResult.gen(async function* () {
  await using temp = yield* Dir.temp({ dir });
  return Ok(yield* temp.file("a").tryLock());
});
assertType<IsExact<typeof inTemp, AsyncResult<FileLock, FsError>>>(true);

// @ts-expect-error: a sync call cannot wait for lines
file.writeLinesSync(lines);
// @ts-expect-error: one string is not a list of lines
file.writeLines("a\nb");
// @ts-expect-error: a number has no bytes
file.write(5);
// @ts-expect-error: options are an object
file.read("utf8");
// @ts-expect-error: a folder is not a file
backUp(dir);
// @ts-expect-error: a path never changes
file.path = "b";
// @ts-expect-error: only a temporary one removes itself
using _ = file;

const input: File = Math.random() < 0.5 ? File.stdin : file.withExtension("gz");
const way = input.relativeTo(dir);
assertType<IsExact<typeof way, Option<string>>>(true);

const header = AsyncResult.gen(async function* () {
  await using handle = yield* input.open({ write: true });
  return handle.readAt(0, yield* handle.size());
});
assertType<
  IsExact<typeof header, AsyncResult<Uint8Array<ArrayBuffer>, FsError>>
>(true);
