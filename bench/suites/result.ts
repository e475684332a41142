import { Err, Ok, Result } from "@ochre/std";
import * as neverthrow from "neverthrow";
import { race } from "../harness.ts";

const inputs = Array.from(
  { length: 10_000 },
  (_, index) => index * 7919 % 1009,
);

const check = (n: number) => n % 11 === 0 ? Err("eleven") : Ok(n + 1);
const theirCheck = (n: number) =>
  n % 11 === 0 ? neverthrow.err("eleven") : neverthrow.ok(n + 1);

await race({
  work: "a map/andThen chain on Result",
  items: inputs.length,
  ours: () =>
    inputs.map((n) =>
      check(n).map((x) => x * 2).andThen(check).map((x) => x - 3)
        .andThen(check).unwrapOr(0)
    ),
  against: [{
    atMost: 1,
    peers: {
      neverthrow: () =>
        inputs.map((n) =>
          theirCheck(n).map((x) => x * 2).andThen(theirCheck).map((x) => x - 3)
            .andThen(theirCheck).unwrapOr(0)
        ),
    },
  }],
});

const threeSteps = Result.fn(function* (n: number) {
  const a = yield* check(n);
  const b = yield* check(a * 2);
  return Ok(a + b + (yield* check(b - 3)));
});

const theirThreeSteps = (n: number) =>
  neverthrow.safeTry(function* () {
    const a = yield* theirCheck(n);
    const b = yield* theirCheck(a * 2);
    return neverthrow.ok(a + b + (yield* theirCheck(b - 3)));
  });

await race({
  work: "`Result.fn` with three steps",
  items: inputs.length,
  ours: () => inputs.map((n) => threeSteps(n).unwrapOr(0)),
  against: [{
    atMost: 1 / 10,
    peers: {
      "neverthrow `safeTry`": () =>
        inputs.map((n) => theirThreeSteps(n).unwrapOr(0)),
    },
  }],
});
