import { quote } from "../_internal/text/fault.ts";
import { checkText } from "./_arguments.ts";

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
