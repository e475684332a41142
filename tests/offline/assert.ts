// Stands in for @std/assert where JSR is out of reach: only the functions in
// use, with the same signatures, and never looser than the real ones.
import nodeAssert from "node:assert";
import { inspect, isDeepStrictEqual } from "node:util";
import { hiddenDifference } from "./hidden_difference.ts";

type ErrorClass<E> = abstract new (...args: never) => E;

export function fail(message = "Failed assertion"): never {
  throw new nodeAssert.AssertionError({ message });
}

export function assert(value: unknown, message?: string): asserts value {
  if (!value) fail(message ?? `Expected a truthy value: ${inspect(value)}`);
}

export function assertFalse(value: unknown, message?: string): void {
  if (value) fail(message ?? `Expected a falsy value: ${inspect(value)}`);
}

export function assertEquals<T>(actual: T, expected: T, message?: string) {
  nodeAssert.deepStrictEqual(actual, expected, ...given(message));
  const key = hiddenDifference(actual, expected);
  if (key !== undefined) fail(message ?? `Expected an equal ${key}`);
}

export function assertNotEquals<T>(actual: T, expected: T, message?: string) {
  // The real one takes 0 and -0 as equal.
  if (actual === expected || isDeepStrictEqual(actual, expected)) {
    fail(message ?? `Expected other than ${inspect(expected)}`);
  }
}

export function assertStrictEquals(
  actual: unknown,
  expected: unknown,
  message?: string,
) {
  nodeAssert.strictEqual(actual, expected, ...given(message));
}

export function assertNotStrictEquals<T>(
  actual: T,
  expected: T,
  message?: string,
) {
  nodeAssert.notStrictEqual(actual, expected, ...given(message));
}

export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance = Math.abs(expected * 1e-7),
) {
  assert(
    Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance,
    `Expected ${actual} to be within ${tolerance} of ${expected}`,
  );
}

export function assertInstanceOf<E>(
  actual: unknown,
  type: ErrorClass<E>,
): asserts actual is E {
  assert(actual instanceof type, `Expected a ${type.name}: ${inspect(actual)}`);
}

export function assertStringIncludes(actual: string, expected: string) {
  assert(
    actual.includes(expected),
    `Expected ${inspect(actual)} to include ${inspect(expected)}`,
  );
}

export function assertMatch(actual: string, expected: RegExp) {
  nodeAssert.match(actual, expected);
}

export function assertThrows<E extends Error = Error>(
  fn: () => unknown,
  type?: ErrorClass<E>,
  includes?: string,
): E {
  try {
    fn();
  } catch (error) {
    return checkError(error, type, includes);
  }
  fail("Expected the function to throw");
}

export async function assertRejects<E extends Error = Error>(
  fn: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  includes?: string,
): Promise<E> {
  // Outside the `try`: throwing at once is not rejecting.
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return checkError(error, type, includes);
  }
  fail("Expected the function to reject");
}

// A current Node refuses `undefined` as a message.
function given(message: string | undefined): [string] | [] {
  return message === undefined ? [] : [message];
}

function checkError<E extends Error>(
  error: unknown,
  type: ErrorClass<E> | undefined,
  includes: string | undefined,
): E {
  if (type) {
    assertInstanceOf(error, Error);
    assertInstanceOf(error, type);
    if (includes) assertStringIncludes(error.message, includes);
  }
  // Without a class, the caller asked for no particular type.
  return error as E;
}
