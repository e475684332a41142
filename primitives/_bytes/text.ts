import { signalOf } from "../../_internal/base/abort.ts";
import { checkLimit } from "../../_internal/base/check.ts";
import {
  type StandardSchema,
  validateAsync,
  type Validated,
} from "../../_internal/errors/schema.ts";
import { type DecodeOptions, decodeText } from "../../_internal/text/decode.ts";
import { fault } from "../../_internal/text/fault.ts";
import { parseJson, schemaOf } from "../../_internal/text/json.ts";
import { checkLineOptions, LineDecoder } from "../../_internal/text/lines.ts";
import type { AsyncIter } from "../../async_iter.ts";
import type { ParseError, SchemaError, TaskError } from "../../errors.ts";
import { Err, Ok, type Result } from "../../result.ts";
import { checkBytes, checkOptions, isList } from "../_arguments.ts";
import { type Batch, Stop, transformBytes } from "../_byte_source.ts";
import type {
  ByteSource,
  JsonLinesOptions,
  LinesOptions,
  SourceErrorOf,
} from "../_types.ts";

/**
 * Decodes text as `File.read` does: UTF-8, or UTF-16 after a byte-order mark,
 * unless `encoding` names another. The mark is dropped. Invalid bytes are an
 * error, whose `offset` counts bytes, unless `lossy` is set.
 *
 * Bytes that look like UTF-16 without a mark, as those of `"a\0b\0"` do, are
 * an error too. Pass `{ encoding: "utf-8" }` for text that may hold NULs.
 * gzip data is an error even with `lossy`, unless an `encoding` is named.
 *
 * ```ts
 * import { Bytes, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = Uint8Array.of(0x35, 0x80);
 * assertEquals(Bytes.toText(bytes).unwrapErr().offset, 1);
 * assertEquals(Bytes.toText(bytes, { encoding: "windows-1252" }), Ok("5€"));
 * assertEquals(Bytes.toText(bytes, { lossy: true }), Ok("5\ufffd"));
 * ```
 *
 * @throws {RangeError} If the runtime does not know the encoding.
 */
export function toText(
  bytes: Uint8Array,
  options: DecodeOptions = {},
): Result<string, ParseError> {
  checkBytes(bytes, "decode text");
  if (isList(arguments[2])) options = {};
  checkOptions(options, "decode text");
  return decodeText(bytes, options);
}

/**
 * The lines of a stream of bytes, decoded and split as `File.lines` does. An
 * error is the last item: the source's own, bytes that are not text, or a limit
 * that is passed. An abort loses the line that had not ended.
 *
 * ```ts
 * import { Bytes, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const body = new Blob(["one\r\ntw", "o"]).stream();
 * assertEquals(await Bytes.lines(body).tryCollect(), Ok(["one", "two"]));
 * ```
 */
export function lines<
  S extends ByteSource,
  Signal extends AbortSignal | undefined = undefined,
>(
  source: S,
  options?: LinesOptions<Signal>,
): AsyncIter<
  Result<
    string,
    | ParseError
    | SourceErrorOf<S>
    | (Signal extends AbortSignal ? TaskError : never)
  >
> {
  return readLines(source, options, "read lines", (lines) => lines);
}

/**
 * Reads JSON Lines: a result for each line that is not blank. A line that is
 * not JSON, or does not fit `schema`, is an `Err` that has its number as `line`,
 * and the stream goes on. It ends as {@linkcode lines} does, and an error that
 * ends it has no `line`.
 *
 * ```ts
 * import { Bytes, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const body = new Blob(['{"id":1}\n\n{id:2}\n']).stream();
 * const [first, second] = await Bytes.jsonLines(body).collect();
 * assertEquals(first, Ok({ id: 1 }));
 * assertEquals(second.unwrapErr().line, 3);
 * ```
 */
export function jsonLines<
  S extends ByteSource,
  Schema extends StandardSchema | undefined = undefined,
  Signal extends AbortSignal | undefined = undefined,
>(
  source: S,
  options?: JsonLinesOptions<Schema, Signal>,
): AsyncIter<
  Result<
    Schema extends StandardSchema<infer T> ? T : unknown,
    | ParseError
    | SourceErrorOf<S>
    | (Schema extends StandardSchema ? SchemaError : never)
    | (Signal extends AbortSignal ? TaskError : never)
  >
> {
  const action = "read JSON Lines";
  const schema = schemaOf(options, action);
  // Lazy, so that a schema sees one line at a time, and none that is not read.
  function* parse(lines: Ok<string>[], first: number): Batch<unknown> {
    for (let index = 0; index < lines.length; index++) {
      const text = lines[index].value;
      if (text[0] !== "{" && text.trim() === "") continue;
      const line = first + index;
      const parsed = parseJson(text, line);
      if (schema === undefined || parsed.isErr()) {
        yield parsed;
        continue;
      }
      const step = `read line ${line}`;
      const checked = validateAsync(schema, parsed.value, step, line);
      yield checked instanceof Promise
        ? checked.then(resultOf)
        : resultOf(checked);
    }
  }
  // The values are the schema's, if there is one.
  return readLines(source, options, action, parse) as AsyncIter<never>;
}

function resultOf<T>(checked: Validated<T>): Result<T, SchemaError> {
  return checked.error ? Err(checked.error) : Ok(checked.value);
}

/** `convert` is given some lines, and the number of the first. */
function readLines<T, E>(
  source: ByteSource,
  options: LinesOptions | undefined,
  action: string,
  convert: (lines: Ok<string>[], first: number) => Batch<T>,
): AsyncIter<Result<T, E>> {
  const signal = signalOf(options, action);
  const settings = checkLineOptions(options, action);
  const maxBytes = options?.maxBytes ?? Infinity;
  checkLimit(maxBytes, 0, action, "maxBytes");

  return transformBytes(source, { action, signal }, async function* (chunks) {
    const decoder = new LineDecoder(settings);
    let room = maxBytes;
    let line = 1;
    function* push(bytes: Uint8Array): Generator<Batch<T>> {
      for (const lines of decoder.push(bytes)) {
        signal?.throwIfAborted();
        yield convert(lines, line);
        line += lines.length;
      }
      if (decoder.error) throw new Stop(decoder.error);
    }
    for await (const chunk of chunks) {
      if (room > 0) yield* push(chunk.subarray(0, room));
      if ((room -= chunk.length) >= 0) continue;
      const reason = `maxBytes is ${maxBytes} and there are more`;
      throw new Stop(fault("TooLarge", action, reason).error);
    }
    yield* push(new Uint8Array());
  });
}
