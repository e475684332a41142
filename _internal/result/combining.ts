import { checkFunction, mismatch } from "../base/check.ts";
import { type Group, membersOf, reshape } from "../base/group.ts";
import { brandOf } from "../base/recognise.ts";
import type { AnyResult } from "./methods.ts";
import type { Result } from "./result.ts";
import { Err, Ok } from "./variants.ts";

export function all(results: Group<AnyResult>): AnyResult {
  const members = membersOf(results, "combine results");
  return traverse(members, (result) => result)
    .map((values) => reshape(results, values));
}

export function validate(results: Group<AnyResult>): AnyResult {
  const [values, errors] = partition(results);
  return errors.length > 0 ? Err(errors) : Ok(reshape(results, values));
}

export function any(results: Group<AnyResult>): AnyResult {
  const errors = [];
  for (const result of membersOf(results, "combine results")) {
    checkResult(result, "combine results");
    if (result.kind === "Ok") return result;
    errors.push(result.error);
  }
  return Err(errors);
}

export function partition(results: Group<AnyResult>): [unknown[], unknown[]] {
  const values = [];
  const errors = [];
  for (const result of membersOf(results, "combine results")) {
    checkResult(result, "combine results");
    if (result.kind === "Ok") values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}

export function traverse<T>(
  items: Iterable<T>,
  f: (item: T) => AnyResult,
): Result<unknown[], unknown> {
  checkFunction(f, "traverse");
  const values = [];
  for (const item of items) {
    const result = f(item);
    checkResult(result, "combine results");
    if (result.kind === "Err") return result;
    values.push(result.value);
  }
  return Ok(values);
}

/** Throws `TypeError` unless `value` is a `Result`. */
export function checkResult(
  value: unknown,
  action: string,
): asserts value is AnyResult {
  if (brandOf(value) !== "Result") throw mismatch(action, "a Result", value);
}
