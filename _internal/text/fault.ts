import { ParseError, type ParseErrorKind } from "../../errors.ts";
import { Err } from "../../result.ts";

const QUOTED_UNITS = 40;

/** The `Err` of a parser: `Cannot <action>: <reason>`. */
export function fault(
  kind: ParseErrorKind,
  action: string,
  reason: string,
  offset?: number,
): Err<ParseError> {
  return Err(new ParseError(kind, `Cannot ${action}: ${reason}`, { offset }));
}

/** Quotes the start of `text`, in constant time however long it is. */
export function quote(text: string): string {
  if (text.length <= QUOTED_UNITS) return JSON.stringify(text);
  const start = text.slice(0, QUOTED_UNITS).replace(/[\ud800-\udbff]$/, "");
  return `${JSON.stringify(start)}…`;
}

/** Names the character at `index`, by its number if it would not be seen. */
export function describeAt(text: string, index: number): string {
  const code = text.codePointAt(index);
  if (code === undefined) return "the end of the text";
  const char = String.fromCodePoint(code);
  return code > 0x7e && /[\p{C}\p{M}\p{Z}]/u.test(char)
    ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}`
    : JSON.stringify(char);
}
