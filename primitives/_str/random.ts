import { checkInteger } from "../../_internal/base/check.ts";
import { ALPHANUMERIC, isList, symbolsOf } from "../_arguments.ts";
import { randomBuffer } from "../_random.ts";

const BATCH = 16_384;

/**
 * `length` code points drawn evenly from `alphabet`, by default the ASCII
 * letters and digits. They come from `crypto.getRandomValues`, so the result is
 * fit for a secret.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertMatch } from "@std/assert";
 *
 * assertMatch(Str.random(6, "0123456789"), /^\d{6}$/);
 * ```
 *
 * @throws {RangeError} If the alphabet has one symbol, or repeats one.
 */
export function random(
  length: number,
  alphabet: string = ALPHANUMERIC,
): string {
  const action = "make random text";
  checkInteger(length, 0, action, "length");
  const symbols = symbolsOf(
    isList(arguments[2]) ? ALPHANUMERIC : alphabet,
    action,
  );
  // Words from here up would favour the first symbols.
  const unfair = 2 ** 32 - 2 ** 32 % symbols.length;
  let text = "";
  for (let missing = length; missing > 0;) {
    const batch: string[] = [];
    const words = new Uint32Array(randomBuffer(4 * Math.min(missing, BATCH)));
    for (const word of words) {
      if (word < unfair) batch.push(symbols[word % symbols.length]);
    }
    text += batch.join("");
    missing -= batch.length;
  }
  return text;
}
