// In a class instance, the real `assertEquals` also compares getters and
// non-enumerable properties, which `deepStrictEqual` leaves out.

type Key = string | symbol;

/** The first such property that differs, in values that are otherwise equal. */
export function hiddenDifference(
  a: unknown,
  b: unknown,
  seen = new Set<object>(),
): string | undefined {
  if (a === b || !isObject(a) || !isObject(b)) return undefined;
  if (seen.has(a) || ArrayBuffer.isView(a)) return undefined;
  seen.add(a);
  const keys = Array.isArray(a) ? a.keys() : [
    ...Reflect.ownKeys(a),
    ...Reflect.ownKeys(b),
    ...gettersOf(Object.getPrototypeOf(a)),
  ];
  for (const key of keys) {
    const [left, right] = [Reflect.get(a, key), Reflect.get(b, key)];
    if (left === right || Object.is(left, right)) continue;
    if (!isObject(left) || !isObject(right)) return key.toString();
    const inner = hiddenDifference(left, right, seen);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

const getters = new WeakMap<object, Key[]>();

function gettersOf(prototype: object | null): Key[] {
  if (prototype === null || prototype === Object.prototype) return [];
  const keys = getters.get(prototype) ?? [
    ...Reflect.ownKeys(prototype)
      .filter((key) => Object.getOwnPropertyDescriptor(prototype, key)?.get),
    ...gettersOf(Object.getPrototypeOf(prototype)),
  ];
  getters.set(prototype, keys);
  return keys;
}
