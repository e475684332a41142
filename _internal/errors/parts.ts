// Takes an error apart and puts it together again, for JSON and for workers.
import {
  ChannelError,
  FsError,
  ParseError,
  SchemaError,
  TaskError,
  TimeoutError,
  UnwrapError,
} from "./classes.ts";
import { ochreClassOf } from "./is_instance.ts";

export type Fields = Record<string, unknown>;

type Classes = Record<string, { prototype: object }>;

// Functions, so that loading this module does nothing.
function ochreClasses(): Classes {
  return {
    ChannelError,
    FsError,
    ParseError,
    SchemaError,
    TaskError,
    TimeoutError,
    UnwrapError,
  };
}

function builtInClasses(): Classes {
  // Node has this one only from version 24.
  const { SuppressedError } = globalThis as Partial<Record<string, unknown>>;
  return {
    AggregateError,
    DOMException,
    EvalError,
    RangeError,
    ReferenceError,
    SyntaxError,
    TypeError,
    URIError,
    ...typeof SuppressedError === "function" && { SuppressedError },
    Error,
  };
}

/** The prototype of Ochre's error class of this name, if there is one. */
export function ochrePrototype(name: string): object | undefined {
  return prototypeIn(ochreClasses(), name);
}

/** The prototype of the built-in error class of this name, if there is one. */
export function builtInPrototype(name: string): object | undefined {
  return prototypeIn(builtInClasses(), name);
}

function prototypeIn(classes: Classes, name: string): object | undefined {
  return Object.hasOwn(classes, name) ? classes[name].prototype : undefined;
}

/** The name of the nearest class of `error` that every thread has. */
export function classOf(error: Error): string {
  return ochreClassOf(error) ??
    Object.entries(builtInClasses()).find(([, { prototype }]) =>
      Object.prototype.isPrototypeOf.call(prototype, error)
    )?.[0] ??
    // One from another realm, such as a test sandbox, is known by its name.
    (builtInPrototype(error.name) ? error.name : "Error");
}

/** The fields that the language gives to errors without making them enumerable. */
export function hiddenKeysOf(name: unknown): string[] {
  const keys = ["name", "message", "stack", "cause", "errors"];
  return name === "SuppressedError" ? [...keys, "error", "suppressed"] : keys;
}

/** The fields of an error, apart by whether they are enumerable. */
export function fieldsOf(error: object): { shown: Fields; hidden: Fields } {
  const shown: Fields = {};
  const hidden: Fields = {};
  for (const key of Object.keys(error)) {
    defineField(shown, key, readField(error, key), true);
  }
  for (const key of hiddenKeysOf(readField(error, "name"))) {
    if (key in error && !(key in shown)) hidden[key] = readField(error, key);
  }
  return { shown, hidden };
}

/** Reads a field. A getter that throws must not hide the rest of an error. */
export function readField(source: object, key: string): unknown {
  try {
    return Reflect.get(source, key);
  } catch {
    return "…";
  }
}

/** A native error with this prototype, made without running any constructor of the user's. */
export function blankError(
  prototype: object,
  { name, message }: Fields,
): Error {
  // Its getters work only on a real one.
  const isDom = prototype === DOMException.prototype ||
    prototype instanceof DOMException;
  const error = isDom
    ? new DOMException(String(message), String(name))
    : new Error();
  return Object.setPrototypeOf(withoutPosition(error), prototype);
}

/** Drops the place in the source that Bun adds, which would pass for a field. */
export function withoutPosition(error: Error): Error {
  for (const key of ["line", "column"]) Reflect.deleteProperty(error, key);
  return error;
}

/** Defines, rather than assigns, so that `"__proto__"` is an ordinary key. */
export function defineField<T extends object>(
  target: T,
  key: string,
  value: unknown,
  enumerable: boolean,
): T {
  return Object.defineProperty(target, key, {
    value,
    enumerable,
    writable: true,
    configurable: true,
  });
}
