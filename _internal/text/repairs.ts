// Where ICU's tables differ from those of the Encoding Standard.

/** How an encoding is mended. A code is a character's bytes as one number. */
export interface Repair {
  /** A code that ICU misreads. Where it comes out right, nothing is mended. */
  probe: number;
  /** Whether another byte belongs to `code`. */
  isLead?(code: number): boolean;
  /** The right code unit, given the one that the runtime found. */
  correct(code: number, found: number): number;
}

/** In place of a code unit: the bytes are no character. */
export const INVALID = -1;
/** In place of a code unit: the runtime has no table for these bytes. */
export const MISSING = -2;

/** How to mend `encoding`, if ICU misreads it. */
export function repairOf(encoding: string): Repair | undefined {
  switch (encoding) {
    case "ibm866":
      return { probe: 0x1a, correct: (_, found) => found };
    case "koi8-u":
      return replacing(0xae, { 0xae: 0x45e, 0xbe: 0x40e });
    case "windows-1253":
      return replacing(0xaa, { 0xaa: INVALID });
    case "windows-1255":
      return replacing(0xca, { 0xca: 0x5ba });
    case "windows-874":
      return { probe: 0xdb, correct: (_, it) => isPrivate(it) ? INVALID : it };
    case "shift_jis":
      return {
        ...replacing(0x80, { 0x80: 0x80 }),
        isLead: (code) => within(code, 0x81, 0x9f) || within(code, 0xe0, 0xfc),
      };
    case "euc-jp":
      return { probe: 0x80, isLead: isEucJpLead, correct: correctEucJp };
    case "euc-kr":
      return { probe: 0x8c63, isLead, correct: correctEucKr };
    case "big5":
      return { probe: 0xf9fe, isLead, correct: correctBig5 };
    default:
      return undefined;
  }
}

function replacing(probe: number, units: Record<number, number>): Repair {
  return { probe, correct: (code, found) => units[code] ?? found };
}

function within(value: number, first: number, last: number): boolean {
  return value >= first && value <= last;
}

function isPrivate(unit: number): boolean {
  return within(unit, 0xe000, 0xf8ff);
}

function isLead(code: number): boolean {
  return within(code, 0x81, 0xfe);
}

function isEucJpLead(code: number): boolean {
  return code === 0x8e || code === 0x8f || within(code, 0xa1, 0xfe) ||
    within(code, 0x8fa1, 0x8ffe);
}

function correctEucJp(code: number, found: number): number {
  const isIbmOnly = within(code, 0x8ee0, 0x8ee2) || code >= 0x8ff300;
  return code <= 0xff || isIbmOnly ? INVALID : found;
}

function correctBig5(code: number, found: number): number {
  if (code <= 0xff) return INVALID;
  if (code === 0xf9fe) return 0xffed;
  // The pictures of control characters.
  if (within(code, 0xa3c0, 0xa3df)) return code - 0xa3c0 + 0x2400;
  if (code === 0xa3e0) return 0x2421;
  // ICU takes the Hong Kong supplement for private use.
  if (isPrivate(found)) return code >= 0x8740 ? MISSING : INVALID;
  return found;
}

function correctEucKr(code: number, found: number): number {
  if (code === 0xa2e6) return 0x20ac;
  if (code === 0xa2e7) return 0xae;
  if (code <= 0xff || isPrivate(found)) return INVALID;
  return (addedSyllables ??= findAddedSyllables()).get(code) ?? found;
}

let addedSyllables: Map<number, number> | undefined;

/** Windows gave the Hangul syllables that EUC-KR lacked its free codes, in order. */
function findAddedSyllables(): Map<number, number> {
  const original: number[] = [];
  const free: number[] = [];
  for (let lead = 0x81; lead <= 0xc8; lead++) {
    for (let trail = 0x41; trail <= 0xfe; trail++) {
      if (lead >= 0xa1 && trail >= 0xa1) {
        if (lead >= 0xb0) original.push(lead, trail);
      } else if (trail >= 0x81 || /[a-z]/i.test(String.fromCharCode(trail))) {
        free.push(lead << 8 | trail);
      }
    }
  }
  const had = new Set(
    new TextDecoder("euc-kr").decode(new Uint8Array(original)),
  );
  const added = new Map<number, number>();
  for (let unit = 0xac00; unit <= 0xd7a3; unit++) {
    if (!had.has(String.fromCharCode(unit))) added.set(free[added.size], unit);
  }
  return added;
}
