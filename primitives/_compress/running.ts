import { checkLimit } from "../../_internal/base/check.ts";
import { fault } from "../../_internal/text/fault.ts";
import { AsyncResult } from "../../async_result.ts";
import { ParseError } from "../../errors.ts";
import { Err, Ok, type Result } from "../../result.ts";
import { bytesOf, checkBytes, checkOptions } from "../_arguments.ts";
import { join } from "../_bytes/views.ts";
import type { DecompressOptions } from "../_types.ts";
import { pump } from "./pump.ts";
import { unpackDeflate, unpackGzip } from "./unpacking.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** The platform's name for each format, by the name that people know. */
const FORMATS = {
  gzip: "gzip",
  zlib: "deflate",
  DEFLATE: "deflate-raw",
} as const;
type Format = keyof typeof FORMATS;

/** Checks the argument at once, and then compresses. */
export function compress(
  format: Format,
  data: string | Uint8Array,
): AsyncResult<Bytes, never> {
  const bytes = unshared(bytesOf(data, `compress as ${format}`));
  const stream = new CompressionStream(FORMATS[format]);
  return AsyncResult.from(
    pump(stream, [bytes], Infinity).then((pumped) => {
      if (pumped.kind === "Done") return Ok(gather(pumped.output));
      throw new Error(`Cannot compress as ${format}: the stream failed`, {
        cause: pumped.kind === "Failed" ? pumped.cause : undefined,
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
  const action = `decompress ${format} data`;
  checkBytes(bytes, action);
  checkOptions(options, action);
  const { maxBytes = 2 ** 30 } = options;
  checkLimit(maxBytes, 0, action, "maxBytes");
  return AsyncResult.from(
    headerFault(format, bytes, action) ??
      unpack(format, unshared(bytes), maxBytes, action),
  );
}

async function unpack(
  format: Format,
  bytes: Bytes,
  maxBytes: number,
  action: string,
): Promise<Result<Bytes, ParseError>> {
  const pumped = format === "gzip"
    ? await unpackGzip(bytes, maxBytes)
    : await unpackDeflate(FORMATS[format], bytes, maxBytes);
  if (pumped.kind === "Done") return Ok(gather(pumped.output));
  if (pumped.kind === "TooLarge") {
    const reason = `it expands to more than maxBytes, which is ${maxBytes}`;
    return fault("TooLarge", action, reason);
  }
  const message =
    `Cannot ${action}: its ${bytes.length} bytes are cut short, ` +
    "damaged, or followed by other data";
  return Err(new ParseError("Invalid", message, { cause: pumped.cause }));
}

function headerFault(
  format: Format,
  bytes: Uint8Array,
  action: string,
): Err<ParseError> | undefined {
  if (bytes.length === 0) {
    return fault("Empty", action, "there are no bytes", 0);
  }
  if (format === "DEFLATE" || bytes.length === 1) return undefined;
  const header = bytes[0] << 8 | bytes[1];
  const isZlib = (bytes[0] & 0x0f) === 8 && header % 31 === 0;
  const found = header === 0x1f8b ? "gzip" : isZlib ? "zlib" : undefined;
  if (found === format) return undefined;
  const reason = `expected a ${format} header, found ` +
    (found ? `a ${found} header` : `0x${header.toString(16).padStart(4, "0")}`);
  return fault("Invalid", action, reason, 0);
}

/** The streams refuse shared memory, so that is copied. */
function unshared(bytes: Uint8Array): Bytes {
  const { buffer, byteOffset, length } = bytes;
  return buffer instanceof ArrayBuffer
    ? new Uint8Array(buffer, byteOffset, length)
    : new Uint8Array(bytes);
}

/** Joins the output, with no copy when it is one piece that fills its buffer. */
function gather(pieces: Bytes[]): Bytes {
  return pieces.length === 1 && pieces[0].length === pieces[0].buffer.byteLength
    ? new Uint8Array(pieces[0].buffer)
    : join(pieces);
}
