// Takes an error apart, and makes the shell to put it together again.
import {
  ChannelError,
  FsError,
  ParseError,
  TaskError,
  UnwrapError,
} from "../../errors.ts";

type Fields = Record<string, unknown>;

// A function, so that loading this module does nothing.
function knownClasses(): Record<string, { prototype: object }> {
  return {
    ChannelError,
    FsError,
    ParseError,
    TaskError,
    UnwrapError,
    AggregateError,
    DOMException,
    EvalError,
    RangeError,
    ReferenceError,
    SyntaxError,
    TypeError,
    URIError,
  };
}

export function isError(value: object): value is Error {
  return value instanceof Error;
}

/** The name of the nearest class of `error` that every thread has. */
export function classOf(error: Error): string {
  for (const [name, { prototype }] of Object.entries(knownClasses())) {
    if (Object.prototype.isPrototypeOf.call(prototype, error)) return name;
  }
  // One of ours from a second copy of the package is known by its name.
  return "kind" in error ? String(error.name) : "Error";
}

/** The fields of an error, apart by whether they are enumerable. */
export function fieldsOf(error: Error): { shown: Fields; hidden: Fields } {
  const shown: Fields = { ...error };
  const hidden: Fields = {};
  for (const key of ["name", "message", "stack", "cause", "errors"]) {
    if (key in error && !(key in shown)) hidden[key] = Reflect.get(error, key);
  }
  return { shown, hidden };
}

/** A native error of the class that {@linkcode classOf} named. */
export function blankError(type: string, { name, message }: Fields): Error {
  // Its getters work only on a real one.
  if (type === "DOMException") {
    return new DOMException(String(message), String(name));
  }
  const classes = knownClasses();
  const { prototype } = Object.hasOwn(classes, type) ? classes[type] : Error;
  return Object.setPrototypeOf(new Error(), prototype);
}
