import { brandOf } from "../../_internal/base/brand.ts";
import { mismatch } from "../../_internal/base/check.ts";
import { readPlainVariant } from "../../_internal/base/plain_variant.ts";
import { checkResult } from "../../_internal/result/combining.ts";
import type { Either } from "../either.ts";
import { Left, Right } from "./variants.ts";

export function fromResult(result: unknown): Either<unknown, unknown> {
  checkResult(result, "make an Either");
  return result.kind === "Ok" ? Right(result.value) : Left(result.error);
}

export function is<L = unknown, R = unknown>(
  value: unknown,
  isLeft?: (value: unknown) => value is L,
  isRight?: (value: unknown) => value is R,
): value is Either<L, R> {
  if (brandOf(value) !== "Either") return false;
  // The brand says so.
  const either = value as Either<unknown, unknown>;
  const guard = either.kind === "Left" ? isLeft : isRight;
  // `items.filter(Either.is)` passes an index and an array here.
  return typeof guard !== "function" || guard(either.value);
}

export function revive(data: unknown): Either<unknown, unknown> {
  const left = readPlainVariant(data, "Left", "value");
  if (left) return Left(left.payload);
  const right = readPlainVariant(data, "Right", "value");
  if (right) return Right(right.payload);
  throw mismatch("revive an Either", '{kind: "Left" | "Right", value}', data);
}
