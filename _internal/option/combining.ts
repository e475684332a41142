import { checkFunction, mismatch } from "../base/check.ts";
import { type Group, membersOf, reshape } from "../base/group.ts";
import { brandOf } from "../base/recognise.ts";
import type { Option } from "./option.ts";
import { None, Some } from "./variants.ts";

export function all(options: Group<Option<unknown>>): Option<unknown> {
  return traverse(membersOf(options, "combine options"), (option) => option)
    .map((values) => reshape(options, values));
}

export function any(options: Group<Option<unknown>>): Option<unknown> {
  for (const option of membersOf(options, "combine options")) {
    checkOption(option, "combine options");
    if (option.kind === "Some") return option;
  }
  return None;
}

export function traverse<T>(
  items: Iterable<T>,
  f: (item: T) => Option<unknown>,
): Option<unknown[]> {
  checkFunction(f, "traverse");
  const values = [];
  for (const item of items) {
    const option = f(item);
    checkOption(option, "combine options");
    if (option.kind === "None") return None;
    values.push(option.value);
  }
  return Some(values);
}

/** Throws `TypeError` unless `value` is an `Option`. */
export function checkOption(
  value: unknown,
  action: string,
): asserts value is Option<unknown> {
  if (brandOf(value) !== "Option") throw mismatch(action, "an Option", value);
}
