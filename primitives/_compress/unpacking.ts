// Makes `DecompressionStream` safe to rely on. Deno's expands each write whole,
// takes zlib and DEFLATE data that is cut short as complete, and refuses a gzip
// file of several members.
import { indexOf } from "../_bytes/views.ts";
import { pump, type Pumped } from "./pump.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** The most bytes that one byte of DEFLATE can stand for. */
const MAX_EXPANSION = 1032;

/** Unpacks gzip data, which may be several files end to end. */
export async function unpackGzip(
  bytes: Bytes,
  maxBytes: number,
): Promise<Pumped> {
  const whole = await unpack("gzip", [bytes], maxBytes);
  if (whole.kind !== "Failed" || nextHeader(bytes) === bytes.length) {
    return whole;
  }

  const output: Bytes[] = [];
  while (bytes.length > 0) {
    // A member ends where the stream first refuses to go on. The same bytes can
    // mean damage, so the member is then unpacked alone, to check its checksum.
    let member = await unpack("gzip", atHeaders(bytes), maxBytes);
    let length = member.kind === "Failed" ? member.accepted : bytes.length;
    if (member.kind === "Failed" && length > 0) {
      [member, length] = await firstMember(bytes.subarray(0, length), maxBytes);
    }
    if (member.kind !== "Done") return member;
    for (const piece of member.output) {
      output.push(piece);
      maxBytes -= piece.length;
    }
    bytes = bytes.subarray(length);
  }
  return { kind: "Done", output };
}

/**
 * Unpacks the member that `bytes` start with, and tells its length. That is all
 * of them, except on a Node that takes some input before it refuses it.
 */
async function firstMember(
  bytes: Bytes,
  maxBytes: number,
): Promise<[member: Pumped, length: number]> {
  let end = 0;
  let ends = Array.from(atHeaders(bytes), (piece) => end += piece.length);
  for (let index = ends.length - 1;; index = ends.length >> 1) {
    end = ends[index];
    const member = await unpack("gzip", [bytes.subarray(0, end)], maxBytes);
    if (member.kind !== "Failed") return [member, end];
    ends = Object(member.cause).code === "ERR_TRAILING_JUNK_AFTER_STREAM_END"
      ? ends.slice(0, index)
      : ends.slice(index + 1);
    if (ends.length === 0) return [member, end];
  }
}

/** Unpacks zlib or bare DEFLATE data, and fails if it is cut short. */
export async function unpackDeflate(
  format: "deflate" | "deflate-raw",
  bytes: Bytes,
  maxBytes: number,
): Promise<Pumped> {
  const refusal = await (refusalAfterEnd ??= findRefusalAfterEnd());
  if (refusal === undefined) return await unpack(format, [bytes], maxBytes);
  // Only a stream that has reached its end refuses one more byte in that way.
  const pumped = await unpack(format, [bytes, Uint8Array.of(0)], maxBytes);
  if (pumped.kind === "TooLarge") return pumped;
  const { output } = pumped;
  if (pumped.kind === "Done") {
    return { kind: "Failed", cause: undefined, output, accepted: bytes.length };
  }
  return pumped.accepted === bytes.length && String(pumped.cause) === refusal
    ? { kind: "Done", output }
    : pumped;
}

let refusalAfterEnd: Promise<string | undefined> | undefined;

/** Where a missing end goes unnoticed, the error for a byte after the end. */
async function findRefusalAfterEnd(): Promise<string | undefined> {
  const emptyBlock = Uint8Array.of(3, 0);
  const cutShort = await unpack("deflate-raw", [emptyBlock.slice(0, 1)], 0);
  if (cutShort.kind === "Failed") return undefined;
  const overrun = await unpack(
    "deflate-raw",
    [emptyBlock, Uint8Array.of(0)],
    0,
  );
  return overrun.kind === "Failed" ? String(overrun.cause) : undefined;
}

function unpack(
  format: "gzip" | "deflate" | "deflate-raw",
  input: Iterable<Bytes>,
  maxBytes: number,
): Promise<Pumped> {
  const stream = new DecompressionStream(format);
  return pump(stream, slices(input, maxBytes), maxBytes);
}

/**
 * Cuts up each piece that could expand beyond `maxBytes`, so that one write
 * passes the limit by no more than about a quarter of it, or else 4 MB.
 */
function* slices(input: Iterable<Bytes>, maxBytes: number): Generator<Bytes> {
  const harmless = Math.floor(maxBytes / MAX_EXPANSION);
  const size = Math.max(Math.floor(harmless / 4), 4096);
  for (const piece of input) {
    const step = piece.length <= harmless ? piece.length : size;
    for (let start = 0; start < piece.length; start += step) {
      yield piece.subarray(start, start + step);
    }
  }
}

/** Cuts `bytes` before everything that looks like the start of a member. */
function* atHeaders(bytes: Bytes): Generator<Bytes> {
  while (bytes.length > 0) {
    const end = nextHeader(bytes);
    yield bytes.subarray(0, end);
    bytes = bytes.subarray(end);
  }
}

function nextHeader(bytes: Bytes): number {
  const index = indexOf(bytes, Uint8Array.of(0x1f, 0x8b, 0x08), 1);
  return index < 0 ? bytes.length : index;
}
