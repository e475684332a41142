import { fault } from "../../_internal/text/fault.ts";
import { ParseError } from "../../errors.ts";
import { Err } from "../../result.ts";

/** The formats, by the names that people know. */
export type Format = "gzip" | "zlib" | "DEFLATE";

export function actionOf(format: Format): string {
  return `decompress ${format} data`;
}

/** What the first two bytes, or the lack of any, show to be wrong. */
export function headerFault(
  format: Format,
  head: ArrayLike<number>,
): Err<ParseError> | undefined {
  const action = actionOf(format);
  if (head.length === 0) return fault("Empty", action, "there are no bytes", 0);
  if (format === "DEFLATE" || head.length === 1) return undefined;
  const header = head[0] << 8 | head[1];
  const isZlib = (head[0] & 0x0f) === 8 && header % 31 === 0;
  const found = header === 0x1f8b ? "gzip" : isZlib ? "zlib" : undefined;
  if (found === format) return undefined;
  const reason = `expected a ${format} header, found ` +
    (found ? `a ${found} header` : `0x${header.toString(16).padStart(4, "0")}`);
  return fault("Invalid", action, reason, 0);
}

export function tooLarge(format: Format, maxBytes: number): Err<ParseError> {
  const reason = `it expands to more than maxBytes, which is ${maxBytes}`;
  return fault("TooLarge", actionOf(format), reason);
}

/** For data that a coder has refused. `bytes` says which, as "its 9 bytes". */
export function damaged(
  format: Format,
  bytes: string,
  cause: unknown,
): Err<ParseError> {
  const message = `Cannot ${actionOf(format)}: ${bytes} are cut short, ` +
    "damaged, or followed by other data";
  return Err(new ParseError("Invalid", message, { cause }));
}
