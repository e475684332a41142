// Structured cloning strips the methods of an Option or a Result, and most of
// an error. Packing turns those into plain data that says how to rebuild them.
// Only the top of a value is looked at, so that large data costs nothing extra;
// inside a failure, which is rare, arrays and records are searched too.
import { brandOf } from "../../_internal/base/recognise.ts";
import { excerpt } from "../../_internal/base/show.ts";
import { isError } from "../../_internal/errors/is_instance.ts";
import {
  blankError,
  builtInPrototype,
  classOf,
  defineField,
  type Fields,
  fieldsOf,
  ochrePrototype,
} from "../../_internal/errors/parts.ts";
import type { AnyResult } from "../../_internal/result/methods.ts";
import { None, type Option, Some } from "../../option.ts";
import { Err, Ok } from "../../result.ts";

const TAG = "@ochre/std";

type Packed =
  | { [TAG]: "Ok" | "Err" | "Some" | "None"; payload?: unknown }
  | { [TAG]: "Data"; payload: object }
  | { [TAG]: "Error"; type: string; shown: Fields; hidden: Fields };

/** What each object has become, which keeps cycles and sharing intact. */
type Seen = Map<object, object>;

/** Prepares a value for `postMessage`. */
export function pack(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (isError(value)) return packFailure(value, new Map(), false);
  if (!isVariant(value)) return escaped(value);
  return value.kind === "Err"
    ? packFailure(value, new Map(), false)
    : packVariant(value, pack);
}

/** Rebuilds what {@linkcode pack} was given. */
export function unpack(value: unknown): unknown {
  if (!isPacked(value)) return value;
  if (value[TAG] === "Data") return value.payload;
  return value[TAG] === "Error" || value[TAG] === "Err"
    ? unpackFailure(value, new Map())
    : unpackVariant(value, unpack);
}

/** Packs what a task returned. A success travels bare, which is cheapest. */
export function packOutput(output: unknown): unknown {
  const isBare = isResult(output) && output.kind === "Ok" &&
    !isResult(output.value);
  return pack(isBare ? output.value : output);
}

/** The `Result` of a call, from what {@linkcode packOutput} made. */
export function unpackOutput(packed: unknown): AnyResult {
  const output = unpack(packed);
  return isResult(output) ? output : Ok(output);
}

/** Whether {@linkcode packOutput} made this of an `Err`. */
export function isPackedErr(packed: unknown): boolean {
  return isPacked(packed) && packed[TAG] === "Err";
}

/** Packs something thrown. What cannot be cloned is described instead. */
export function packThrown(thrown: unknown): unknown {
  return packFailure(thrown, new Map(), true);
}

/** Rebuilds what {@linkcode packThrown} was given. */
export function unpackThrown(packed: unknown): unknown {
  return unpackFailure(packed, new Map());
}

// Within an error it is `lenient`: a socket in a field must not hide the rest.
function packFailure(value: unknown, seen: Seen, lenient: boolean): unknown {
  if (typeof value === "object" && value !== null) {
    const packPart = (part: unknown) => packFailure(part, seen, lenient);
    if (isError(value)) return seen.get(value) ?? packError(value, seen);
    if (isVariant(value)) return packVariant(value, packPart);
    if (isContainer(value)) return escaped(copy(value, seen, packPart));
  }
  return lenient && !isCloneable(value) ? excerpt(value) : value;
}

function unpackFailure(value: unknown, seen: Seen): unknown {
  if (typeof value !== "object" || value === null) return value;
  const unpackPart = (part: unknown) => unpackFailure(part, seen);
  if (!isPacked(value)) {
    return isContainer(value) ? copy(value, seen, unpackPart) : value;
  }
  if (value[TAG] === "Data") return copy(value.payload, seen, unpackPart);
  if (value[TAG] !== "Error") return unpackVariant(value, unpackPart);
  if (seen.has(value)) return seen.get(value);
  const prototype = ochrePrototype(value.type) ?? builtInPrototype(value.type);
  const error = blankError(prototype ?? Error.prototype, value.hidden);
  seen.set(value, error);
  define(error, value.hidden, unpackPart, false);
  return define(error, value.shown, unpackPart, true);
}

function packError(error: Error, seen: Seen): Packed {
  const type = classOf(error);
  const packed = { [TAG]: "Error", type, shown: {}, hidden: {} } as const;
  seen.set(error, packed);
  const { shown, hidden } = fieldsOf(error);
  const packField = (field: unknown) => packFailure(field, seen, true);
  define(packed.shown, shown, packField, true);
  define(packed.hidden, hidden, packField, true);
  return packed;
}

// A user's record may have the tag as a key, as a list of dependencies does.
function escaped(data: object): object {
  return TAG in data ? { [TAG]: "Data", payload: data } : data;
}

type Convert = (part: unknown) => unknown;

function packVariant(
  variant: AnyResult | Option<unknown>,
  convert: Convert,
): Packed {
  if (variant.kind === "None") return { [TAG]: "None" };
  const payload = variant.kind === "Err" ? variant.error : variant.value;
  return { [TAG]: variant.kind, payload: convert(payload) };
}

function unpackVariant(
  packed: Exclude<Packed, { [TAG]: "Data" | "Error" }>,
  convert: Convert,
): unknown {
  const kind = packed[TAG];
  if (kind === "None") return None;
  const payload = convert(packed.payload);
  return kind === "Ok"
    ? Ok(payload)
    : kind === "Err"
    ? Err(payload)
    : Some(payload);
}

function copy(container: object, seen: Seen, convert: Convert): object {
  const known = seen.get(container);
  if (known) return known;
  const target = Array.isArray(container) ? new Array(container.length) : {};
  seen.set(container, target);
  return define(target, container, convert, true);
}

function define(
  target: object,
  fields: object,
  convert: Convert,
  enumerable: boolean,
): object {
  for (const [key, field] of Object.entries(fields)) {
    defineField(target, key, convert(field), enumerable);
  }
  return target;
}

function isPacked(value: unknown): value is Packed {
  return typeof value === "object" && value !== null && TAG in value;
}

function isResult(value: unknown): value is AnyResult {
  return typeof value === "object" && brandOf(value) === "Result";
}

function isVariant(value: object): value is AnyResult | Option<unknown> {
  const brand = brandOf(value);
  return brand === "Result" || brand === "Option";
}

function isContainer(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === Object.prototype || !prototype;
}

function isCloneable(value: unknown): boolean {
  if (typeof value !== "object") {
    return typeof value !== "function" && typeof value !== "symbol";
  }
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
