import { describeAt, fault } from "../../_internal/text/fault.ts";
import type { ParseError } from "../../errors.ts";
import { type Err, Ok, type Result } from "../../result.ts";
import { checkText } from "../_arguments.ts";

/** One of the encodings of RFC 4648. */
export interface Codec {
  name: string;
  /** How many bits a digit holds. */
  bits: number;
  /** Matches a character that is not a digit. */
  nonDigit: RegExp;
  /** How many digits padding rounds up to. Without it, no spaces pass either. */
  block?: number;
  /** Decodes at least bare digits. Throws on whatever it does not take. */
  decode(text: string): Uint8Array;
  /** Puts valid digits in the case that `decode` needs. */
  normalize?(digits: string): string;
}

const SPACES = /[\t\n\f\r ]+/g;

/** Tries `text` as it is, and looks closer only if the codec refuses it. */
export function decodeWith(
  codec: Codec,
  text: string,
): Result<Uint8Array<ArrayBuffer>, ParseError> {
  checkText(text, "decode bytes");
  return attempt(codec, text) ?? decodeClosely(codec, text);
}

function attempt(
  codec: Codec,
  text: string,
): Ok<Uint8Array<ArrayBuffer>> | undefined {
  try {
    // Every codec allocates a plain buffer.
    return Ok(codec.decode(text) as Uint8Array<ArrayBuffer>);
  } catch {
    return undefined;
  }
}

function decodeClosely(
  codec: Codec,
  text: string,
): Result<Uint8Array<ArrayBuffer>, ParseError> {
  const { name, bits, nonDigit, block } = codec;
  const compact = block ? text.replace(SPACES, "") : text;
  const refuse = (index: number, reason: string): Err<ParseError> => {
    const offset = block ? indexBeforeCompacting(text, index) : index;
    return fault(
      "Invalid",
      `decode ${name}`,
      `${reason} at offset ${offset}`,
      offset,
    );
  };
  const expect = (index: number, expected: string) =>
    refuse(index, `expected ${expected}, found ${describeAt(compact, index)}`);

  const stop = compact.search(nonDigit);
  const digits = stop < 0 ? compact.length : stop;
  const padded = block && compact[digits] === "=";
  if ((stop >= 0 && !padded) || digits * bits % 8 >= bits) {
    return expect(digits, `a ${name} digit`);
  }
  if (padded) {
    const end = Math.ceil(digits / block) * block;
    for (let index = digits; index < end; index++) {
      if (compact[index] !== "=") return expect(index, '"="');
    }
    if (compact.length > end) return expect(end, "the end of the text");
  }
  const bare = compact.slice(0, digits);
  return attempt(codec, codec.normalize?.(bare) ?? bare) ?? refuse(
    digits - 1,
    `the last digit, ${
      describeAt(compact, digits - 1)
    }, has bits that belong ` +
      "to no byte,",
  );
}

function indexBeforeCompacting(text: string, index: number): number {
  for (const spaces of text.matchAll(SPACES)) {
    if (spaces.index > index) break;
    index += spaces[0].length;
  }
  return index;
}
