import {
  isPlainObject,
  readPlainVariant,
} from "../_internal/base/recognise.ts";
import { excerpt } from "../_internal/base/show.ts";

/**
 * The JSON form of a map or a set with a key that JSON would drop or
 * change: a bigint, NaN, an infinity, `undefined` or a `Date`, alone or
 * inside a tuple or a record. `from` restores the keys.
 */
export interface TaggedJson {
  /** Tells this form from the usual one, which is an array. */
  kind: "Tagged";
  /** The usual form, but every object in a key is a tag such as `{ kind: "BigInt", value: "1" }`. */
  value: unknown[];
}

/** The JSON form of a set. */
export function keysToJson<T>(keys: T[]): T[] | TaggedJson {
  return keys.every((key) => isPlainJson(key))
    ? keys
    : { kind: "Tagged", value: keys.map((key) => tag(key)) };
}

/** The keys that `source` stands for, if it is tagged, or else `source`. */
export function restoreKeys<T>(source: Iterable<T> | TaggedJson): Iterable<T> {
  // What JSON holds is the caller's word; `extend` checks the rest.
  return (readTagged(source)?.map(untag) ?? source) as Iterable<T>;
}

/** Whether JSON would give `key` back as it is. */
export function isPlainJson(key: unknown, parents: unknown[] = []): boolean {
  if (typeof key === "number") return Number.isFinite(key);
  if (typeof key === "string" || typeof key === "boolean") return true;
  if (!isContainer(key) || parents.includes(key)) return key === null;
  const path = [...parents, key];
  // Spreading turns a hole into the `undefined` that it reads as.
  const members = Array.isArray(key) ? [...key] : Object.values(key);
  return members.every((member) => isPlainJson(member, path));
}

/** The tagged form of a key. Throws `TypeError` if it could not be restored. */
export function tag(key: unknown, parents: unknown[] = []): unknown {
  if (key === undefined) return { kind: "Undefined" };
  if (typeof key === "bigint") return { kind: "BigInt", value: String(key) };
  if (typeof key === "number" && !Number.isFinite(key)) {
    return { kind: "Number", value: String(key) };
  }
  if (key instanceof Date) return { kind: "Date", value: key.toJSON() };
  if (parents.includes(key)) throw notWritable(key, "contains itself");
  if (isContainer(key)) {
    const path = [...parents, key];
    const tagMember = (member: unknown) => tag(member, path);
    return Array.isArray(key)
      ? Array.from(key, tagMember)
      : { kind: "Object", value: mapFields(key, tagMember) };
  }
  if (isPlainJson(key)) return key;
  throw notWritable(key, "is not plain data, so convert the keys first");
}

/** The key that {@linkcode tag} made `data` from. */
export function untag(data: unknown): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(untag);
  if (readPlainVariant(data, "Undefined")) return undefined;
  const read = (kind: string) => readPlainVariant(data, kind, "value")?.payload;

  const digits = read("BigInt");
  if (typeof digits === "string" && /^-?\d+$/.test(digits)) {
    return BigInt(digits);
  }
  const name = read("Number");
  if (name === "NaN" || name === "Infinity" || name === "-Infinity") {
    return Number(name);
  }
  const time = read("Date");
  if (time === null) return new Date(NaN);
  if (typeof time === "string" && new Date(time).toJSON() === time) {
    return new Date(time);
  }
  const fields = read("Object");
  if (isContainer(fields) && !Array.isArray(fields)) {
    return mapFields(fields, untag);
  }
  throw new TypeError(`Cannot restore a key: ${excerpt(data)} is not a tag`);
}

/** The members of a {@linkcode TaggedJson}, if `data` is one. */
export function readTagged(data: unknown): unknown[] | undefined {
  // First, so that a large array is not taken apart into fields.
  if (Symbol.iterator in Object(data)) return undefined;
  const members = readPlainVariant(data, "Tagged", "value")?.payload;
  return Array.isArray(members) ? members : undefined;
}

/** An array or a plain record, all of whose contents JSON can see. */
function isContainer(value: unknown): value is object {
  return Array.isArray(value) ||
    (isPlainObject(value) && Object.getOwnPropertySymbols(value).length === 0);
}

function mapFields(record: object, f: (field: unknown) => unknown): object {
  // `fromEntries` keeps "__proto__" an ordinary key.
  return Object.fromEntries(
    Object.entries(record).map(([name, field]) => [name, f(field)]),
  );
}

function notWritable(key: unknown, reason: string): TypeError {
  return new TypeError(`Cannot write a key as JSON: ${excerpt(key)} ${reason}`);
}
