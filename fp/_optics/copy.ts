import { excerpt } from "../../_internal/base/show.ts";

/** Keys and the values to put there. */
export type Changes<K> = [key: K, value: unknown][];

/** A copy of a `Map`, of the same class, with `changes` made. */
export function copyMap(
  source: Map<unknown, unknown>,
  changes: Changes<unknown>,
): unknown {
  const copy = new Map(source);
  for (const [key, value] of changes) copy.set(key, value);
  return Object.assign(withPrototypeOf(source, copy), source);
}

/** A copy of an array or an object, of the same class, with `changes` made. */
export function copyObject(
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
