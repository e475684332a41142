import { checkFunction, mismatch } from "../../_internal/base/check.ts";
import { excerpt } from "../../_internal/base/show.ts";
import { None, Some } from "../../option.ts";
import { type Change, type Focus, single } from "./focus.ts";

type Fields = Record<PropertyKey, unknown>;

export function prop(name: PropertyKey): Focus {
  const action = `reach the property ${excerpt(name)}`;
  return single(
    "Lens",
    (source) => Some(objectIn(source, action)[name]),
    (source, target) => copyObject(objectIn(source, action), [[name, target]]),
  );
}

export function index(index: number): Focus {
  if (!Number.isSafeInteger(index)) {
    throw new RangeError(
      `Cannot reach an item: index must be an integer, found ${excerpt(index)}`,
    );
  }
  const positionIn = (items: unknown[]): number =>
    index < 0 ? items.length + index : index;
  return single("Optional", (source) => {
    const items = arrayIn(source);
    const at = positionIn(items);
    return at >= 0 && at < items.length ? Some(items[at]) : None;
  }, (source, target) => {
    const items = arrayIn(source);
    return copyObject(items, [[positionIn(items), target]]);
  });
}

export function key(key: PropertyKey): Focus {
  const action = `reach the key ${excerpt(key)}`;
  return single(
    "Optional",
    (source) => {
      if (source instanceof Map) {
        return source.has(key) ? Some(source.get(key)) : None;
      }
      const record = recordIn(source, action, "a Map or a record");
      return Object.hasOwn(record, key) ? Some(record[key]) : None;
    },
    (source, target) => copy(objectIn(source, action), [[key, target]]),
  );
}

export function each(): Focus {
  return { kind: "Traversal", some: someMember, modify: modifyMembers };
}

export function filter(test: (target: unknown) => boolean): Focus {
  checkFunction(test, "filter targets");
  return single(
    "Optional",
    (source) => test(source) ? Some(source) : None,
    (_, target) => target,
  );
}

export function variant(kind: string): Focus {
  const hasKind = (target: unknown): boolean => Object(target).kind === kind;
  return { ...filter(hasKind), kind: "Prism", build: (target) => target };
}

function someMember(
  source: unknown,
  test: (member: unknown) => boolean,
): boolean {
  for (const [, member] of entriesOf(source)) if (test(member)) return true;
  return false;
}

function modifyMembers(source: unknown, change: Change): unknown {
  const changes: Changes<PropertyKey> = [];
  for (const [key, old] of entriesOf(source)) {
    const member = change(old);
    if (!Object.is(member, old)) changes.push([key, member]);
  }
  // `entriesOf` has checked that it is an object.
  return changes.length === 0 ? source : copy(source as object, changes);
}

// The keys of a Map may be anything; they only ever go back to `copyMap`.
function entriesOf(source: unknown): Iterable<[PropertyKey, unknown]> {
  if (Array.isArray(source) || source instanceof Map) return source.entries();
  const expected = "an array, a Map or a record";
  return Object.entries(recordIn(source, "reach each member", expected));
}

function copy(source: object, changes: Changes<PropertyKey>): unknown {
  return source instanceof Map
    ? copyMap(source, changes)
    : copyObject(source, changes);
}

function objectIn(source: unknown, action: string): Fields {
  if (typeof source !== "object" || source === null) {
    throw mismatch(action, "an object", source);
  }
  // Any key of an object can be read.
  return source as Fields;
}

function recordIn(source: unknown, action: string, expected: string): Fields {
  // The fields of a Set or a Vec are not its members.
  if (Symbol.iterator in Object(source)) {
    throw mismatch(action, expected, source);
  }
  return objectIn(source, action);
}

function arrayIn(source: unknown): unknown[] {
  if (Array.isArray(source)) return source;
  throw mismatch("reach an item", "an array", source);
}

/** Keys and the values to put there. */
type Changes<K> = [key: K, value: unknown][];

/** A copy of a `Map`, of the same class, with `changes` made. */
function copyMap(
  source: Map<unknown, unknown>,
  changes: Changes<unknown>,
): unknown {
  const copy = new Map(source);
  for (const [key, value] of changes) copy.set(key, value);
  return Object.assign(withPrototypeOf(source, copy), source);
}

/** A copy of an array or an object, of the same class, with `changes` made. */
function copyObject(
  source: object,
  changes: Changes<PropertyKey>,
): unknown {
  const prototype = Object.getPrototypeOf(source);
  if (Array.isArray(source)) {
    const copy = withPrototypeOf(source, [...source]);
    // A subclass may have fields beside its items.
    if (prototype !== Array.prototype) Object.assign(copy, source);
    return assign(copy, changes);
  }
  if (prototype === Object.prototype) return assign({ ...source }, changes);

  // Descriptors carry over what spreading drops, such as an error's message.
  const fields: PropertyDescriptorMap = Object.setPrototypeOf(
    Object.getOwnPropertyDescriptors(source),
    null,
  );
  if (source instanceof Error) {
    // V8's getter for it works only on the original.
    fields.stack = field(source.stack, false);
  }
  for (const [key, value] of changes) {
    if (!fields[key]) checkNoGetter(prototype, key);
    fields[key] = field(value, fields[key]?.enumerable ?? true);
  }
  return Object.create(prototype, fields);
}

function assign(copy: object, changes: Changes<PropertyKey>): object {
  for (const [key, value] of changes) {
    // Assigning to this one key would change the prototype.
    if (key === "__proto__") {
      Object.defineProperty(copy, key, field(value, true));
    } else Reflect.set(copy, key, value);
  }
  return copy;
}

function field(value: unknown, enumerable: boolean): PropertyDescriptor {
  return { value, enumerable, writable: true, configurable: true };
}

function withPrototypeOf(source: object, copy: object): object {
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(source));
}

function checkNoGetter(prototype: object | null, key: PropertyKey): void {
  for (let owner = prototype; owner; owner = Object.getPrototypeOf(owner)) {
    if (Object.getOwnPropertyDescriptor(owner, key)?.get) {
      throw new TypeError(
        `Cannot set ${excerpt(key)} on a copy: it is a getter of ` +
          `${owner.constructor.name}, so use Lens.from with a function that ` +
          "makes a new one",
      );
    }
  }
}
