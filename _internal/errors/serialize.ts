// The JSON form of an error, which docs/compatibility.md fixes.
import { isPlainObject } from "../base/recognise.ts";
import { show } from "../base/show.ts";
import { isError } from "./is_instance.ts";
import { defineField, type Fields, fieldsOf, readField } from "./parts.ts";

/** An error as plain JSON data. */
export interface SerializedError {
  /** The error's name, by which {@linkcode reviveError} finds its class. */
  name: string;
  /** The error's message. */
  message: string;
  /** The error's stack, if that was asked for. */
  stack?: string;
  /** The error's cause, in this same form if it is an error. */
  cause?: unknown;
  /** The error's own fields, such as `kind`. */
  [field: string]: unknown;
}

/** The options of {@linkcode serializeError}. */
export interface SerializeErrorOptions {
  /** Whether to include stacks, which show your files' paths. By default, no. */
  stack?: boolean | undefined;
}

/** How deep data may nest. Far deeper, and `JSON.stringify` would overflow. */
export const MAX_DEPTH = 100;

/** Stands for what is left out. */
export const OMITTED = "…";

// Objects that share their parts can unfold into a tree of exponential size.
const MAX_REPEATED_VALUES = 100_000;

/**
 * Turns an error into plain JSON data: its name, message, own fields and
 * causes. Anything else that was thrown gets the name `"Error"`.
 *
 * Fields follow the rules of JSON, except that an error in one takes this form,
 * a bigint becomes a string, and a `Map`, a `Set` or a typed array an array. A
 * cycle, a getter that throws, what nests over 100 deep, and shared objects past
 * 100,000 repeated values become `"…"`. `toJSON` is obeyed on all but errors.
 *
 * ```ts
 * import { ParseError, serializeError } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const cause = new RangeError("No month 13");
 * assertEquals(serializeError(new ParseError("Invalid", "No date", { cause })), {
 *   name: "ParseError",
 *   message: "No date",
 *   kind: "Invalid",
 *   cause: { name: "RangeError", message: "No month 13" },
 * });
 * ```
 */
export function serializeError(
  error: unknown,
  options?: SerializeErrorOptions,
): SerializedError {
  const writer = new Writer(options?.stack === true);
  // Data is quoted in the message, which must show no more than its fields do.
  const isData = isPlainObject(error) || Array.isArray(error) ||
    hasJsonForm(error);
  return writer.error(asRecord(isData ? writer.value(error) : error));
}

/** Whether `value` is an error, or data that looks like one. */
export function isErrorLike(value: unknown): value is Error {
  return isError(value) ||
    (typeof value === "object" && value !== null &&
      typeof readField(value, "name") === "string" &&
      typeof readField(value, "message") === "string");
}

/** Anything that was thrown, as an object whose fields are an error's. */
export function asRecord(value: unknown): object {
  if (typeof value !== "object" || value === null) {
    return { message: String(value) };
  }
  return isError(value) || !(Symbol.iterator in value)
    ? value
    : { message: show(value), cause: value };
}

/** The fields of what stands for an error, name and message first. */
export function errorFieldsOf(value: object): SerializedError {
  const { shown, hidden } = fieldsOf(value);
  const { name = "Error", message = summaryOf(value), ...rest }: Fields = {
    ...shown,
    ...hidden,
  };
  return { name: textOf(name), message: textOf(message), ...rest };
}

// A stack must not get out by way of the message.
function summaryOf(value: object): string {
  if (!("stack" in value)) return show(value);
  const { stack: _, ...rest } = fieldsOf(value).shown;
  return show(rest);
}

// Data may keep its secrets out of that form. Some libraries' errors, though,
// put their stack in theirs and leave their cause out.
function hasJsonForm(value: unknown): value is { toJSON(): unknown } {
  return !isError(value) &&
    typeof readField(Object(value), "toJSON") === "function";
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : show(value);
}

class Writer {
  readonly #withStack: boolean;
  /** The objects that lead to the one being written. */
  readonly #path = new Set<object>();
  readonly #seen = new Set<object>();
  #repeatedValues = 0;

  constructor(withStack: boolean) {
    this.#withStack = withStack;
  }

  error(error: object): SerializedError {
    this.#path.add(error);
    // The name and the message are strings, which stay as they are.
    return this.#record(errorFieldsOf(error)) as SerializedError;
  }

  value(value: unknown): unknown {
    switch (typeof value) {
      case "bigint":
        return `${value}`;
      case "number":
        // Adding 0 turns -0 into what JSON makes of it.
        return Number.isFinite(value) ? value + 0 : null;
      case "function":
      case "symbol":
        return undefined;
      case "object":
        return value && this.#guarded(value);
      default:
        return value;
    }
  }

  #guarded(value: object): unknown {
    if (this.#path.has(value) || this.#path.size >= MAX_DEPTH) return OMITTED;
    try {
      if (this.#seen.has(value)) {
        if (this.#repeatedValues > MAX_REPEATED_VALUES) return OMITTED;
        this.#repeatedValues += 1 + Object.keys(value).length;
      }
      this.#seen.add(value);
      this.#path.add(value);
      return this.#object(value);
    } catch {
      return OMITTED;
    } finally {
      this.#path.delete(value);
    }
  }

  #object(value: object): unknown {
    if (hasJsonForm(value)) {
      const data = value.toJSON();
      if (data !== value) return this.value(data);
    }
    if (isErrorLike(value)) return this.error(value);
    return isList(value)
      ? Array.from(value, (item) => this.value(item) ?? null)
      : this.#record(value);
  }

  #record(source: object): Fields {
    const record: Fields = {};
    for (const key of Object.keys(source)) {
      const value = this.value(readField(source, key));
      if (value !== undefined) defineField(record, key, value, true);
    }
    // Also that of an error which was copied without its name.
    if (!this.#withStack && typeof record.message === "string") {
      delete record.stack;
    }
    return record;
  }
}

// Not any iterable: reading one may use it up, or never end.
function isList(value: object): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Map || value instanceof Set ||
    (ArrayBuffer.isView(value) && Symbol.iterator in value);
}
