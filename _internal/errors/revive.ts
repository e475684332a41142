// Rebuilds an error from its JSON form, which may come from anyone.
import { mismatch } from "../base/check.ts";
import { isPlainObject } from "../base/recognise.ts";
import { fitsOchreClass } from "./is_instance.ts";
import {
  blankError,
  builtInPrototype,
  defineField,
  hiddenKeysOf,
  ochrePrototype,
  readField,
} from "./parts.ts";
import {
  asRecord,
  errorFieldsOf,
  isErrorLike,
  MAX_DEPTH,
  OMITTED,
  type SerializedError,
} from "./serialize.ts";

/**
 * Rebuilds an error and its causes from what {@linkcode serializeError} gave.
 * Each gets the class that has its `name`: one of `classes`, one of Ochre's or
 * a built-in one. Otherwise it is an `Error` with that name and those fields.
 *
 * Any `data` gives an error. No constructor runs, so `#private` fields are
 * missing, and no field replaces a method. The fields of Ochre's classes are
 * checked; of yours, only the `kind` that {@linkcode errorClass} gave them.
 *
 * ```ts
 * import { errorClass, reviveError, serializeError } from "@ochre/std";
 * import { assertEquals, assertInstanceOf } from "@std/assert";
 *
 * class NotFound extends errorClass("NotFound")<{ id: string }> {}
 *
 * const sent = serializeError(new NotFound("No user 7", { id: "7" }));
 * const error = reviveError(JSON.parse(JSON.stringify(sent)), NotFound);
 * assertInstanceOf(error, NotFound);
 * assertEquals(error.id, "7");
 * ```
 */
export function reviveError(
  data: unknown,
  ...classes: (abstract new (...args: never) => Error)[]
): Error {
  for (const type of classes) {
    if (typeof type !== "function" || !type.prototype) {
      throw mismatch("revive an error", "an error class", type);
    }
  }
  return new Reader(classes).error(asRecord(data), 1);
}

interface Class {
  readonly name: string;
  readonly prototype: object;
}

class Reader {
  readonly #classes: Class[];
  /** What each object has become, which keeps cycles and sharing intact. */
  readonly #seen = new Map<unknown, object>();

  constructor(classes: Class[]) {
    this.#classes = classes;
  }

  error(data: object, depth: number): Error {
    const fields = errorFieldsOf(data);
    const { name, message, stack } = fields;
    const prototype = this.#prototypeFor(fields) ?? Error.prototype;
    const error = blankError(prototype, fields);
    this.#seen.set(data, error);
    // A stack from here would point away from where it happened.
    fields.stack = typeof stack === "string" ? stack : `${name}: ${message}`;
    // JSON drops it when it is undefined, and the class always has it.
    if (prototype === ochrePrototype("ParseError")) fields.offset ??= undefined;
    const hidden = hiddenKeysOf(name);
    for (const [key, field] of Object.entries(fields)) {
      const isHidden = hidden.includes(key);
      if (!isHidden && isMember(prototype, key)) continue;
      // Elsewhere a name and a message may be those of a user and a comment.
      const holdsErrors = isHidden &&
        (key !== "errors" || name === "AggregateError");
      const value = this.#value(field, depth, holdsErrors);
      const isShown = key === "name" ? !builtInPrototype(name) : !holdsErrors;
      defineField(error, key, value, isShown);
    }
    return error;
  }

  #value(value: unknown, depth: number, expectsError: boolean): unknown {
    const isArray = Array.isArray(value);
    if (!isArray && !isPlainObject(value)) return value;
    if (this.#seen.has(value)) return this.#seen.get(value);
    if (depth >= MAX_DEPTH) return OMITTED;
    if (
      isErrorLike(value) &&
      (expectsError || this.#prototypeFor(errorFieldsOf(value)))
    ) return this.error(value, depth + 1);
    const copy = isArray ? [] : {};
    this.#seen.set(value, copy);
    for (const key of Object.keys(value)) {
      const part = readField(value, key);
      const revived = this.#value(part, depth + 1, expectsError && isArray);
      defineField(copy, key, revived, true);
    }
    return copy;
  }

  #prototypeFor(fields: SerializedError): object | undefined {
    const { name } = fields;
    const isOchres = fitsOchreClass(name, fields);
    const known = isOchres ? ochrePrototype(name) : builtInPrototype(name);
    const listed = this.#classes.filter((type) => {
      if (type.prototype === ochrePrototype(name)) return isOchres;
      const kind = inherited(type.prototype, "kind")?.value;
      if (kind !== undefined && kind !== fields.kind) return false;
      // Every subclass inherits a built-in name, which alone says nothing of it.
      return type.name === name ||
        ((!known || kind !== undefined) &&
          inherited(type.prototype, "name")?.value === name);
    }).map((type) => type.prototype);
    // A subclass shares the name of its base, and may promise more fields.
    const prototype =
      listed.find((it) => !listed.some((base) => isBase(base, it))) ?? known;
    const lacksErrors = prototype === AggregateError.prototype &&
      !Array.isArray(fields.errors);
    return lacksErrors ? undefined : prototype;
  }
}

function isBase(base: object, prototype: object): boolean {
  return Object.prototype.isPrototypeOf.call(base, prototype);
}

/** Whether `key` names a method or an accessor, such as `toString` or `__proto__`. */
function isMember(prototype: object, key: string): boolean {
  // Before 2.9, Deno's objects lack this one.
  if (key === "__proto__") return true;
  const found = inherited(prototype, key);
  return found !== undefined &&
    (!("value" in found) || typeof found.value === "function");
}

// A descriptor, because a getter may not work on anything but an instance.
function inherited(
  prototype: object | null,
  key: string,
): PropertyDescriptor | undefined {
  if (!prototype) return undefined;
  return Object.getOwnPropertyDescriptor(prototype, key) ??
    inherited(Object.getPrototypeOf(prototype), key);
}
