/**
 * A standard library in which absence and failure are values.
 *
 * What may be absent is an {@linkcode Option}, and what may fail gives a
 * {@linkcode Result}, whose type lists the errors. Sequences, collections,
 * locks, workers and files all speak those types. Inside `Result.fn` or
 * `AsyncResult.fn`, `yield*` takes the value out of a result or returns its
 * error, like Rust's `?`.
 *
 * ```ts
 * import { AsyncResult, Dir, type File, Int, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * // Inferred: AsyncResult<number, FsError | ParseError | "empty">
 * const highScore = AsyncResult.fn(async function* (file: File) {
 *   const scores = file.lines().andThenOk(Int.parse);
 *   const best = yield* scores.tryProcess((all) => all.max());
 *   return best.okOr("empty");
 * });
 *
 * await using dir = await Dir.temp().unwrap();
 * const file = dir.file("scores.txt");
 * assertEquals(await highScore(file).isErr(), true);
 *
 * await file.write("12\n97\n40\n").unwrap();
 * assertEquals(await highScore(file), Ok(97));
 * ```
 *
 * | To | Start with |
 * | --- | --- |
 * | return and handle failures | {@linkcode Result}, {@linkcode errorClass}, {@linkcode match} |
 * | wait, time out and retry | {@linkcode AsyncResult} |
 * | transform data lazily | {@linkcode Iter}, {@linkcode AsyncIter} |
 * | keep data | {@linkcode Vec}, {@linkcode HashMap}, {@linkcode SortedMap}, {@linkcode Heap}, {@linkcode Cache} |
 * | coordinate async work | {@linkcode Mutex}, {@linkcode Channel}, {@linkcode TaskGroup} |
 * | use every core | {@linkcode Pool} |
 * | read and write files and pipes | {@linkcode File}, {@linkcode Dir} |
 * | parse, encode, hash and unpack | {@linkcode Str}, {@linkcode Int}, {@linkcode Bytes}, {@linkcode Hash}, {@linkcode Compress} |
 * | compose functions and effects | {@linkcode pipe}, {@linkcode Lens}, {@linkcode Task} |
 *
 * This module exports all of it, and a bundler drops what is not used. A
 * subpath such as `@ochre/std/result` loads only its part, and so starts
 * sooner. Importing needs no permission. It runs on Deno, Node and Bun, and
 * all but the files works in a browser.
 *
 * `@ochre/lint` finds the results that a program has dropped. The manual is in
 * the repository's `docs` folder, and starts with `tutorial.md`.
 *
 * @module
 */

export * from "./async_iter.ts";
export * from "./async_result.ts";
export * from "./cmp.ts";
export * from "./collections/mod.ts";
export * from "./errors.ts";
export * from "./fp/mod.ts";
export * from "./fs.ts";
export * from "./iter.ts";
export * from "./option.ts";
export * from "./primitives/mod.ts";
export * from "./result.ts";
export * from "./sync/mod.ts";
