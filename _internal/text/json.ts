import type { ParseError } from "../../errors.ts";
import { type Err, Ok, type Result } from "../../result.ts";
import { describeAt, fault } from "./fault.ts";
import { findJsonFault } from "./json_syntax.ts";

const ACTION = "parse JSON";

/**
 * `JSON.parse`, with an error that is the same on every runtime. Its `offset`
 * and the column in its message count code points.
 */
export function parseJson(text: string): Result<unknown, ParseError> {
  try {
    return Ok(JSON.parse(text));
  } catch {
    return explain(text);
  }
}

function explain(text: string): Err<ParseError> {
  if (!/[^ \t\n\r]/.test(text)) {
    return fault("Empty", ACTION, "the text is empty", 0);
  }
  const found = findJsonFault(text);
  if (found === undefined) {
    return fault("TooLarge", ACTION, "it is more than this runtime can hold");
  }
  const { offset, line, column } = locate(text, found.index);
  const reason = `expected ${found.expected}, found ` +
    `${describeAt(text, found.index)} at line ${line}, column ${column}`;
  return fault("Invalid", ACTION, reason, offset);
}

function locate(
  text: string,
  index: number,
): { offset: number; line: number; column: number } {
  let offset = 0;
  let line = 1;
  let lineStart = 0;
  let previous = "";
  for (const char of text.slice(0, index)) {
    offset++;
    if (char === "\r" || (char === "\n" && previous !== "\r")) line++;
    if (char === "\r" || char === "\n") lineStart = offset;
    previous = char;
  }
  return { offset, line, column: offset - lineStart + 1 };
}
