import {
  type AsyncIter,
  Bytes,
  Compress,
  Err,
  File,
  type FsError,
  type JsonLinesOptions,
  type LinesOptions,
  Ok,
  type ParseError,
  type Result,
  type SchemaError,
  Str,
  type TaskError,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";
import type { Readable } from "node:stream";
import { z } from "zod";

type Stream<T, E> = AsyncIter<Result<T, E>>;
type Chunk = Uint8Array<ArrayBuffer>;

const body = new Blob([]).stream();
const chunks = new File("a").chunks();
const schema = z.object({ id: z.number() });
const { signal } = new AbortController();
declare const socket: Readable;
declare const options: LinesOptions;
declare const jsonOptions: JsonLinesOptions;

const plain = Bytes.lines(body, { lossy: true });
assertType<IsExact<typeof plain, Stream<string, ParseError>>>(true);

const ofNode = Bytes.lines(socket);
assertType<IsExact<typeof ofNode, Stream<string, ParseError>>>(true);

const unpacked = Bytes.lines(Compress.gunzipChunks(chunks));
assertType<IsExact<typeof unpacked, Stream<string, ParseError | FsError>>>(
  true,
);

const watched = Bytes.lines(body, { signal });
assertType<IsExact<typeof watched, Stream<string, ParseError | TaskError>>>(
  true,
);
const maybe = Bytes.lines(body, options);
assertType<IsExact<typeof maybe, typeof watched>>(true);

const values = Bytes.jsonLines([new Uint8Array()]);
assertType<IsExact<typeof values, Stream<unknown, ParseError>>>(true);

const rows = Bytes.jsonLines(chunks, { schema });
assertType<
  IsExact<
    typeof rows,
    Stream<{ id: number }, ParseError | FsError | SchemaError>
  >
>(true);

const anything = Bytes.jsonLines(body, jsonOptions);
assertType<
  IsExact<
    typeof anything,
    Stream<unknown, ParseError | SchemaError | TaskError>
  >
>(true);

const packed = Compress.gzipChunks(body);
assertType<IsExact<typeof packed, Stream<Chunk, never>>>(true);
new File("a.gz").write(packed);

const mixed = Compress.gzipChunks([Ok(new Uint8Array()), Err("a"), Err(1)]);
assertType<IsExact<typeof mixed, Stream<Chunk, "a" | 1>>>(true);

// @ts-expect-error: one chunk is no source.
Bytes.lines(new Uint8Array());
// @ts-expect-error: nor is text.
Compress.gzipChunks(["text"]);
// @ts-expect-error: there is no such option.
Bytes.lines(body, { lossy: true, schema });

const parsed = Str.parseJson("", { schema });
assertType<
  IsExact<typeof parsed, Result<{ id: number }, ParseError | SchemaError>>
>(true);

const mapped = [""].map(Str.parseJson);
assertType<IsExact<typeof mapped, Result<unknown, ParseError>[]>>(true);
const chained = Ok("").andThen(Str.parseJson);
assertType<IsExact<typeof chained, Result<unknown, ParseError>>>(true);
