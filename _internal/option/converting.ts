import type { Option } from "../../option.ts";
import { brandOf } from "../base/brand.ts";
import { mismatch } from "../base/check.ts";
import { readPlainVariant } from "../base/plain_variant.ts";
import { None, Some } from "./variants.ts";

export function fromNullable<T>(value: T): Option<NonNullable<T>> {
  return value === null || value === undefined ? None : Some(value);
}

export function is<T = unknown>(
  value: unknown,
  isValue?: (value: unknown) => value is T,
): value is Option<T> {
  if (brandOf(value) !== "Option") return false;
  // The brand says so.
  const option = value as Option<unknown>;
  return typeof isValue !== "function" || option.isNoneOr(isValue);
}

export function revive(data: unknown): Option<unknown> {
  const some = readPlainVariant(data, "Some", "value");
  if (some) return Some(some.payload);
  if (readPlainVariant(data, "None")) return None;
  throw mismatch(
    "revive an Option",
    '{kind: "Some", value} or {kind: "None"}',
    data,
  );
}
