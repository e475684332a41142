/**
 * `File` and `Dir`: a file system that returns results and loses nothing, the
 * same on Deno, Node and Bun. Each operation has a `…Sync` twin.
 *
 * ```ts
 * import { Dir } from "@ochre/std/fs";
 * import { assertEquals } from "@std/assert";
 *
 * await using dir = await Dir.temp().unwrap();
 * const settings = dir.file("settings.json");
 *
 * await settings.writeJson({ theme: "dark" }).unwrap();
 * assertEquals(await settings.readJson().unwrap(), { theme: "dark" });
 * ```
 *
 * @module
 */

export { Dir } from "./_internal/fs/dir.ts";
export { File } from "./_internal/fs/file.ts";
export type { FileHandle } from "./_internal/fs/handle.ts";
export type {
  DirEntry,
  GlobOptions,
  ReadDirOptions,
  WalkOptions,
} from "./_internal/fs/listing_options.ts";
export type { FileLock } from "./_internal/fs/lock.ts";
export type {
  AppendOptions,
  CopyFileOptions,
  CreateOptions,
  FsOwner,
  FsStat,
  FsTimes,
  OpenOptions,
  OverwriteOptions,
  PathLike,
  ReadBytesOptions,
  ReadChunksOptions,
  ReadJsonOptions,
  ReadLinesOptions,
  ReadTextOptions,
  RemoveOptions,
  StatOptions,
  TempOptions,
  WriteJsonOptions,
  WriteLinesOptions,
  WriteOptions,
} from "./_internal/fs/options.ts";
export type { FsKind } from "./_internal/host/files/types.ts";
