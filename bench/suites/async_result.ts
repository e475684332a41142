import { AsyncResult, Err, Ok } from "@ochre/std";
import * as neverthrow from "neverthrow";
import { race } from "../harness.ts";

const inputs = Array.from({ length: 1000 }, (_, index) => index * 7919 % 1009);

const check = (n: number) => n % 11 === 0 ? Err("eleven") : Ok(n + 1);
const theirCheck = (n: number) =>
  n % 11 === 0 ? neverthrow.err("eleven") : neverthrow.ok(n + 1);

const load = (n: number) => AsyncResult.from(Promise.resolve(check(n)));
const theirLoad = (n: number) =>
  new neverthrow.ResultAsync(Promise.resolve(theirCheck(n)));

const double = (n: number) => Promise.resolve(n * 2);

function sumOf(run: (n: number) => Promise<number>) {
  return async () => {
    let sum = 0;
    for (const n of inputs) sum += await run(n);
    return sum;
  };
}

await race({
  work: "an AsyncResult chain with sync callbacks",
  items: inputs.length,
  ours: sumOf((n) =>
    load(n).map((x) => x * 2).andThen(check).map((x) => x - 3).andThen(check)
      .unwrapOr(0)
  ),
  against: [{
    atMost: 1,
    peers: {
      neverthrow: sumOf((n) =>
        theirLoad(n).map((x) => x * 2).andThen(theirCheck).map((x) => x - 3)
          .andThen(theirCheck).unwrapOr(0)
      ),
    },
  }],
});

await race({
  work: "an AsyncResult chain with async callbacks",
  items: inputs.length,
  ours: sumOf((n) =>
    load(n).map(double).andThen(load).map(double).andThen(load).unwrapOr(0)
  ),
  against: [{
    atMost: 1,
    peers: {
      neverthrow: sumOf((n) =>
        theirLoad(n).map(double).andThen(theirLoad).map(double)
          .andThen(theirLoad).unwrapOr(0)
      ),
    },
  }],
});

const threeSteps = AsyncResult.fn(async function* (n: number) {
  const a = yield* load(n);
  const b = yield* check(a * 2);
  return Ok(a + b + (yield* load(b - 3)));
});

const theirThreeSteps = (n: number) =>
  neverthrow.safeTry(async function* () {
    const a = yield* theirLoad(n);
    const b = yield* theirCheck(a * 2);
    return neverthrow.ok(a + b + (yield* theirLoad(b - 3)));
  });

await race({
  work: "`AsyncResult.fn` with three steps",
  items: inputs.length,
  ours: sumOf((n) => threeSteps(n).unwrapOr(0)),
  against: [{
    peers: {
      "neverthrow `safeTry`": sumOf((n) => theirThreeSteps(n).unwrapOr(0)),
    },
  }],
});

async function byHand(n: number): Promise<number> {
  const controller = new AbortController();
  let timer;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      controller.abort();
      reject(controller.signal.reason);
    }, 60_000);
  });
  try {
    return await Promise.race([work(n, controller.signal), deadline]);
  } finally {
    clearTimeout(timer);
  }
}

const work = (n: number, signal: AbortSignal) => double(signal.aborted ? 0 : n);

await race({
  work: "`AsyncResult.timeout` around work that ends in time",
  items: inputs.length,
  ours: sumOf((n) =>
    AsyncResult.timeout((signal) => work(n, signal), 60_000).unwrapOr(0)
  ),
  against: [{ peers: { "a timer and `Promise.race` by hand": sumOf(byHand) } }],
});
