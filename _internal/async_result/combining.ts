import { type Group, membersOf, reshape } from "../base/group.ts";
import type { AnyResult } from "../result/methods.ts";
import { branch, Future } from "./future.ts";
import * as settled from "../result/combining.ts";

export function all(results: Group<unknown>): Future {
  return first(branchesOf(results), "Err", keepingShape(results));
}

export function validate(results: Group<unknown>): Future {
  return new Future(
    Promise.all(branchesOf(results)).then(keepingShape(results)),
  );
}

export function any(results: Group<unknown>): Future {
  return first(branchesOf(results), "Ok", settled.any);
}

export function race(results: Group<unknown>): Future {
  const branches = branchesOf(results);
  if (branches.length === 0) {
    throw new RangeError("Cannot race: there are no results to wait for");
  }
  return new Future(Promise.race(branches));
}

function branchesOf(group: Group<unknown>): Promise<AnyResult>[] {
  const action = "combine results";
  return Array.from(membersOf(group, action), (each) => branch(each, action));
}

/** The first result of this `kind` to arrive, or `otherwise` of them all. */
function first(
  branches: Promise<AnyResult>[],
  kind: AnyResult["kind"],
  otherwise: (results: AnyResult[]) => AnyResult,
): Future {
  return new Future(
    new Promise<AnyResult>((resolve, reject) => {
      const results = new Array<AnyResult>(branches.length);
      let pending = branches.length;
      if (pending === 0) resolve(otherwise(results));
      branches.forEach((promise, index) =>
        promise.then((result) => {
          results[index] = result;
          if (result.kind === kind) resolve(result);
          else if (--pending === 0) resolve(otherwise(results));
        }, reject)
      );
    }),
  );
}

/** Validates results into the shape that `group` has now, not has by then. */
function keepingShape(
  group: Group<unknown>,
): (results: AnyResult[]) => AnyResult {
  const shape = Symbol.iterator in group ? [] : { ...group };
  return (results) =>
    settled.validate(results)
      // `results` is an array, so the values are one too.
      .map((values) => reshape(shape, values as unknown[]));
}
