import type { Result } from "../../result.ts";
import { brandOf } from "../base/brand.ts";
import { mismatch } from "../base/check.ts";
import { readPlainVariant } from "../base/plain_variant.ts";
import type { AnyResult } from "./methods.ts";
import { Err, Ok } from "./variants.ts";

export function fromNullable<T, const E>(
  value: T,
  makeError: () => E,
): Result<NonNullable<T>, E> {
  return value === null || value === undefined ? Err(makeError()) : Ok(value);
}

export function fromTuple(
  [value, error]: readonly [unknown, unknown],
): AnyResult {
  return error === null || error === undefined ? Ok(value) : Err(error);
}

export function is<T = unknown, E = unknown>(
  value: unknown,
  isValue?: (value: unknown) => value is T,
  isError?: (error: unknown) => error is E,
): value is Result<T, E> {
  if (brandOf(value) !== "Result") return false;
  // The brand says so.
  const result = value as AnyResult;
  const guard = result.kind === "Ok" ? isValue : isError;
  // `items.filter(Result.is)` passes an index and an array here.
  return typeof guard !== "function" ||
    guard(result.kind === "Ok" ? result.value : result.error);
}

export function revive(data: unknown): AnyResult {
  const ok = readPlainVariant(data, "Ok", "value");
  if (ok) return Ok(ok.payload);
  const err = readPlainVariant(data, "Err", "error");
  if (err) return Err(err.payload);
  throw mismatch(
    "revive a Result",
    '{kind: "Ok", value} or {kind: "Err", error}',
    data,
  );
}
