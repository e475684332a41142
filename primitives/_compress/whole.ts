// Compresses and decompresses data that is all in memory.
import { checkLimit } from "../../_internal/base/check.ts";
import type { Coder } from "../../_internal/host/zlib.ts";
import { AsyncResult } from "../../async_result.ts";
import type { ParseError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { bytesOf, checkBytes, checkOptions } from "../_arguments.ts";
import { join } from "../_bytes/views.ts";
import type { DecompressOptions } from "../_types.ts";
import { gunzipCoder, SAFE_PIECE, webCoder } from "./coders.ts";
import {
  actionOf,
  damaged,
  type Format,
  headerFault,
  tooLarge,
} from "./faults.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** The platform's name for each format. */
const FORMATS = {
  gzip: "gzip",
  zlib: "deflate",
  DEFLATE: "deflate-raw",
} as const;

/** The most bytes that one byte of DEFLATE can stand for. */
const MAX_EXPANSION = 1032;

/** Checks the argument at once, and then compresses. */
export function compress(
  format: Format,
  data: string | Uint8Array,
): AsyncResult<Bytes, never> {
  const bytes = bytesOf(data, `compress as ${format}`);
  const coder = webCoder(new CompressionStream(FORMATS[format]));
  return AsyncResult.from(
    pump(coder, [bytes], Infinity).then((pumped) => {
      if (pumped.kind === "Done") return Ok(gather(pumped.output));
      throw new Error(`Cannot compress as ${format}: the stream failed`, {
        cause: pumped.cause,
      });
    }),
  );
}

/** Checks the arguments at once, and then decompresses. */
export function decompress(
  format: Format,
  bytes: Uint8Array,
  options: DecompressOptions,
): AsyncResult<Bytes, ParseError> {
  const action = actionOf(format);
  checkBytes(bytes, action);
  checkOptions(options, action);
  const { maxBytes = 2 ** 30 } = options;
  checkLimit(maxBytes, 0, action, "maxBytes");
  return AsyncResult.from(
    headerFault(format, bytes) ?? unpack(format, bytes, maxBytes),
  );
}

async function unpack(
  format: Format,
  bytes: Uint8Array,
  maxBytes: number,
): Promise<Result<Bytes, ParseError>> {
  const { kind, output, cause } = format === "gzip"
    ? await pump(gunzipCoder(), [bytes], maxBytes)
    : await inflateToEnd(FORMATS[format], bytes, maxBytes);
  if (kind === "Done") return Ok(gather(output));
  return kind === "TooLarge"
    ? tooLarge(format, maxBytes)
    : damaged(format, `its ${bytes.length} bytes`, cause);
}

/** What came out of a coder, and why it stopped. */
interface Pumped {
  kind: "Done" | "TooLarge" | "Failed";
  output: Bytes[];
  /** How many bytes of input the coder took. */
  accepted: number;
  cause?: unknown;
}

/** Pushes all of `input` through `coder`, and keeps up to `maxBytes`. */
async function pump(
  coder: Coder,
  input: Uint8Array[],
  maxBytes: number,
): Promise<Pumped> {
  const output: Bytes[] = [];
  let accepted = 0;
  try {
    for (const piece of [...input, undefined]) {
      for await (const bytes of coder.push(piece)) {
        maxBytes -= bytes.length;
        if (maxBytes < 0) return { kind: "TooLarge", output, accepted };
        output.push(bytes);
      }
      accepted += piece?.length ?? 0;
    }
    return { kind: "Done", output, accepted };
  } catch (cause) {
    return { kind: "Failed", output, accepted, cause };
  } finally {
    coder.close();
  }
}

/** Fails on data that is cut short, which Deno's stream takes as complete. */
async function inflateToEnd(
  format: "deflate" | "deflate-raw",
  bytes: Uint8Array,
  maxBytes: number,
): Promise<Pumped> {
  const refusal = await (refusalAfterEnd ??= findRefusalAfterEnd());
  if (refusal === undefined) return await inflate(format, [bytes], maxBytes);
  // Only a stream that has reached its end refuses one more byte in that way.
  const pumped = await inflate(format, [bytes, Uint8Array.of(0)], maxBytes);
  if (pumped.kind === "TooLarge") return pumped;
  const isWhole = pumped.accepted === bytes.length &&
    String(pumped.cause) === refusal;
  return { ...pumped, kind: isWhole ? "Done" : "Failed" };
}

let refusalAfterEnd: Promise<string | undefined> | undefined;

/** Where a missing end goes unnoticed, the error for a byte after the end. */
async function findRefusalAfterEnd(): Promise<string | undefined> {
  const emptyBlock = Uint8Array.of(3, 0);
  const cutShort = await inflate("deflate-raw", [emptyBlock.slice(0, 1)], 0);
  if (cutShort.kind === "Failed") return undefined;
  const tooLong = [emptyBlock, Uint8Array.of(0)];
  const overrun = await inflate("deflate-raw", tooLong, 0);
  return overrun.kind === "Failed" ? String(overrun.cause) : undefined;
}

function inflate(
  format: "deflate" | "deflate-raw",
  input: Uint8Array[],
  maxBytes: number,
): Promise<Pumped> {
  const pieces = input.flatMap((piece) => [...slices(piece, maxBytes)]);
  return pump(webCoder(new DecompressionStream(format)), pieces, maxBytes);
}

/**
 * Cuts up a piece that could expand beyond `maxBytes`, so that one write passes
 * the limit by no more than about a quarter of it, or else 4 MB.
 */
function* slices(piece: Uint8Array, maxBytes: number): Generator<Uint8Array> {
  const harmless = Math.floor(maxBytes / MAX_EXPANSION);
  const size = piece.length <= harmless
    ? piece.length
    : Math.max(Math.floor(harmless / 4), SAFE_PIECE);
  for (let start = 0; start < piece.length; start += size) {
    yield piece.subarray(start, start + size);
  }
}

/** Joins the output, with no copy when it is one piece that fills its buffer. */
function gather(pieces: Bytes[]): Bytes {
  return pieces.length === 1 && pieces[0].length === pieces[0].buffer.byteLength
    ? new Uint8Array(pieces[0].buffer)
    : join(pieces);
}
