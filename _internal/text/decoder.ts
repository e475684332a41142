// Node decodes with ICU, whose tables for some encodings are not those of the
// Encoding Standard. There the characters are cut apart here, and the runtime
// is asked about each one, once.

import { INVALID, MISSING, type Repair, repairOf } from "./repairs.ts";

/** The part of `TextDecoder` that is used. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** Thrown for a character that may be valid, but that the runtime lacks. */
export class MissingCharacter extends Error {}

/** A decoder that reads `encoding` as the standard says, and keeps a mark. */
export function newDecoder(encoding: string, lossy: boolean): Decoder {
  const table = tableOf(encoding);
  if (table) return new MendedDecoder(table, lossy);
  // The standard has one decoder for both, whereas ICU has an older GBK.
  const label = encoding === "gbk" ? "gb18030" : encoding;
  return new TextDecoder(label, { fatal: !lossy, ignoreBOM: true });
}

let tables: Map<string, Table | undefined> | undefined;

function tableOf(encoding: string): Table | undefined {
  if (!(tables ??= new Map()).has(encoding)) {
    const repair = repairOf(encoding);
    const table = repair && new Table(encoding, repair);
    const isNeeded = table &&
      table.unitOf(repair.probe) !== askRuntime(encoding, repair.probe);
    tables.set(encoding, isNeeded ? table : undefined);
  }
  return tables.get(encoding);
}

const LEAD = -3;

/** What each code stands for, filled in as codes are met. */
class Table {
  readonly #units = new Int32Array(0x10000);
  readonly #encoding: string;
  readonly #repair: Repair;

  constructor(encoding: string, repair: Repair) {
    this.#encoding = encoding;
    this.#repair = repair;
  }

  /** A code unit, `LEAD`, `INVALID` or `MISSING`. */
  unitOf(code: number): number {
    if (code < 0x80) return code;
    // EUC-JP's codes of three bytes fit below those of two.
    const index = code > 0xffff ? code & 0x7fff : code;
    return this.#units[index] ||= this.#repair.isLead?.(code)
      ? LEAD
      : this.#repair.correct(code, askRuntime(this.#encoding, code));
  }
}

class MendedDecoder implements Decoder {
  readonly #table: Table;
  readonly #lossy: boolean;
  /** The bytes so far of a character that has more. */
  #lead = 0;

  constructor(table: Table, lossy: boolean) {
    this.#table = table;
    this.#lossy = lossy;
  }

  decode(bytes = new Uint8Array(), options?: { stream: boolean }): string {
    const units = new DataView(new ArrayBuffer(2 * bytes.length + 4));
    let size = 0;
    let lead = this.#lead;
    for (let at = 0; at < bytes.length; at++) {
      const code = lead << 8 | bytes[at];
      let unit = this.#table.unitOf(code);
      lead = unit === LEAD ? code : 0;
      if (unit === LEAD) continue;
      // ASCII that is no part of a character is read again, alone.
      if (unit === INVALID && bytes[at] < 0x80) at--;
      if (unit < 0) unit = this.#replace(unit);
      units.setUint16(size, unit, true);
      size += 2;
    }
    this.#lead = options?.stream ? lead : 0;
    const text = new TextDecoder("utf-16le")
      .decode(new Uint8Array(units.buffer, 0, size));
    if (lead === this.#lead) return text;
    return text + String.fromCharCode(this.#replace(INVALID));
  }

  #replace(fault: number): number {
    if (this.#lossy) return 0xfffd;
    const reason = "Cannot decode text: the bytes are no known character";
    throw fault === MISSING
      ? new MissingCharacter(reason)
      : new TypeError(reason);
  }
}

/** The one code unit that the runtime makes of `code`, or else `INVALID`. */
function askRuntime(encoding: string, code: number): number {
  const bytes = Uint8Array.of(code >> 16, code >> 8, code)
    .subarray(code > 0xffff ? 0 : code > 0xff ? 1 : 2);
  const text = new TextDecoder(encoding).decode(bytes);
  // Where ICU does not put U+FFFD for what is invalid, it puts U+001A.
  const isValid = text.length === 1 && text !== "\ufffd" &&
    (text !== "\x1a" || code < 0x80);
  return isValid ? text.charCodeAt(0) : INVALID;
}
