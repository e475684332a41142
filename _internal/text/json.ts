import { ParseError } from "../../errors.ts";
import { Err, Ok, type Result } from "../../result.ts";
import { checkSchema, type StandardSchema } from "../errors/schema.ts";
import { describeAt, fault } from "./fault.ts";
import { findJsonFault } from "./json_syntax.ts";

const ACTION = "parse JSON";

/**
 * `JSON.parse`, with an error that is the same on every runtime. Its `offset`
 * and the column in its message count code points. `line` is given for a text
 * that is one line of a stream.
 */
export function parseJson(
  text: string,
  line?: number,
): Result<unknown, ParseError> {
  try {
    return Ok(JSON.parse(text));
  } catch {
    return explain(text, line);
  }
}

/** The schema in `options`. Throws `TypeError` if it is something else. */
export function schemaOf(
  options: { schema?: StandardSchema | undefined } | undefined,
  action: string,
): StandardSchema | undefined {
  // A bare schema would otherwise be ignored without a word.
  if (options && "~standard" in Object(options)) {
    throw new TypeError(
      `Cannot ${action}: expected options such as { schema }, found a schema`,
    );
  }
  const schema = options?.schema;
  if (schema !== undefined) checkSchema(schema, action);
  return schema;
}

function explain(text: string, line: number | undefined): Err<ParseError> {
  if (!/[^ \t\n\r]/.test(text)) {
    return fault("Empty", ACTION, "the text is empty", 0);
  }
  const found = findJsonFault(text);
  if (found === undefined) {
    return fault("TooLarge", ACTION, "it is more than this runtime can hold");
  }
  const { offset, row, column } = locate(text, found.index);
  const message = `Cannot ${ACTION}: expected ${found.expected}, found ` +
    `${describeAt(text, found.index)} at line ${line ?? row}, column ${column}`;
  return Err(new ParseError("Invalid", message, { offset, line }));
}

function locate(
  text: string,
  index: number,
): { offset: number; row: number; column: number } {
  let offset = 0;
  let row = 1;
  let lineStart = 0;
  let previous = "";
  for (const char of text.slice(0, index)) {
    offset++;
    if (char === "\r" || (char === "\n" && previous !== "\r")) row++;
    if (char === "\r" || char === "\n") lineStart = offset;
    previous = char;
  }
  return { offset, row, column: offset - lineStart + 1 };
}
