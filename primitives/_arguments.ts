// Checks for callers without types. Each throws at the call that was wrong.
import { mismatch } from "../_check.ts";

/** Throws `TypeError` unless `value` is a string. */
export function checkText(value: string, action: string): void {
  if (typeof value !== "string") throw mismatch(action, "a string", value);
}

/** Throws `TypeError` unless `value` is a number. */
export function checkNumber(value: number, action: string): void {
  if (typeof value !== "number") throw mismatch(action, "a number", value);
}

/** Throws `TypeError` unless `value` is a `Uint8Array`. */
export function checkBytes(value: Uint8Array, action: string): void {
  if (!isBytes(value)) throw mismatch(action, "a Uint8Array", value);
}

/** Bytes as they are, and text as UTF-8. */
export function bytesOf(data: string | Uint8Array, action: string): Uint8Array {
  if (typeof data === "string") return encodeUtf8(data);
  if (isBytes(data)) return data;
  throw mismatch(action, "a string or a Uint8Array", data);
}

let encoder: TextEncoder | undefined;

/** The UTF-8 form of `text`, in which a lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  return (encoder ??= new TextEncoder()).encode(text);
}

function isBytes(value: unknown): value is Uint8Array {
  // The tag recognises one from another realm, such as a test runner's sandbox.
  return value instanceof Uint8Array || (ArrayBuffer.isView(value) &&
    Reflect.get(value, Symbol.toStringTag) === "Uint8Array");
}
