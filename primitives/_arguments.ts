// Checks for callers without types. Each throws at the call that was wrong.
import { mismatch } from "../_internal/base/check.ts";
import { excerpt } from "../_internal/base/show.ts";
import { quote } from "../_internal/text/fault.ts";

/** Throws `TypeError` unless `value` is a string. */
export function checkText(value: string, action: string): void {
  if (typeof value !== "string") throw mismatch(action, "a string", value);
}

/** Throws `TypeError` unless `value` is a number. */
export function checkNumber(value: number, action: string): void {
  if (typeof value !== "number") throw mismatch(action, "a number", value);
}

/** Throws `RangeError` unless `value` is a safe integer, of either sign. */
export function checkSafe(value: number, action: string): void {
  if (Number.isSafeInteger(value)) return;
  checkNumber(value, action);
  throw new RangeError(
    `Cannot ${action}: expected a safe integer, found ${excerpt(value)}`,
  );
}

/** Throws `TypeError` unless `value` is an options object. */
export function checkOptions(value: object, action: string): void {
  if (typeof value !== "object" || value === null || isList(value)) {
    throw mismatch(action, "an options object", value);
  }
}

/**
 * Whether `value` is an array or a typed array. As a third argument, it shows
 * that the caller is `Array.prototype.map` or its like, and so that the second
 * is only an index.
 */
export function isList(value: unknown): boolean {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** Throws `TypeError` if an array method gave its index as `name`. */
export function refuseIndex(
  args: IArguments,
  action: string,
  name: string,
): void {
  if (args.length > 2 && isList(args[2])) {
    throw new TypeError(
      `Cannot ${action}: an array method passed its index as ${name}, so ` +
        "wrap the call in an arrow function",
    );
  }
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

/** Whether `value` is a `Uint8Array`, which a Node `Buffer` also is. */
export function isBytes(value: unknown): value is Uint8Array {
  // The tag recognises one from another realm, such as a test runner's sandbox.
  return value instanceof Uint8Array || (ArrayBuffer.isView(value) &&
    Reflect.get(value, Symbol.toStringTag) === "Uint8Array");
}

/** The digits of every radix up to 62, in order. */
export const ALPHANUMERIC =
  "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** The code points of an alphabet: at least two, and all different. */
export function symbolsOf(alphabet: string, action: string): string[] {
  checkText(alphabet, action);
  const refuse = (reason: string) =>
    new RangeError(
      `Cannot ${action}: the alphabet ${quote(alphabet)} ${reason}`,
    );
  // Two of them could meet in the output and become another character.
  if (/\p{Surrogate}/u.test(alphabet)) throw refuse("has a lone surrogate");
  const symbols = new Set<string>();
  for (const symbol of alphabet) {
    if (symbols.has(symbol)) throw refuse(`repeats ${quote(symbol)}`);
    symbols.add(symbol);
  }
  if (symbols.size < 2) throw refuse("has fewer than two symbols");
  return [...symbols];
}
