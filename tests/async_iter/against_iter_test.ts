import { AsyncIter, Iter } from "@ochre/std";
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import {
  canGenerateCode,
  fusingAfter,
  isInFusedLoop,
} from "../support/codegen.ts";
import {
  apply,
  consumers,
  fusableAdapters,
  items,
  model,
  operation,
  otherAdapters,
  tracingKit,
} from "../support/pipelines.ts";
import { check } from "../support/property.ts";

/** Makes callbacks and sources answer now or later, as `pattern` says in turn. */
function asyncKit(kit, pattern) {
  let turn = 0;
  const isLate = () => pattern[turn++ % pattern.length];
  const later = (f) => Promise.resolve().then(() => {}).then(f);
  return {
    spy(f) {
      const spied = kit.spy(f);
      return (...args) =>
        isLate() ? later(() => spied(...args)) : spied(...args);
    },
    source(items) {
      const source = kit.source(items);
      if (!isLate()) return source;
      const iterator = {
        [Symbol.asyncIterator]: () => (source[Symbol.iterator](), iterator),
        next: () => later(source.next),
        return: () => later(source.return),
      };
      return iterator;
    },
  };
}

async function outcomeOf(run) {
  try {
    return await run();
  } catch (error) {
    return error.message;
  }
}

const stages = fc.array(operation(fusableAdapters, otherAdapters), {
  maxLength: 5,
});
const engines = fc.constantFrom(false, 0, 2);
const patterns = fc.array(fc.boolean(), { minLength: 1, maxLength: 5 });

Deno.test("AsyncIter gives Iter's results, calls, throws and closes", async () => {
  const throwsAt = fc.array(fc.nat(40), { maxLength: 3 });
  await check(
    fc.asyncProperty(
      items,
      stages,
      operation(consumers),
      throwsAt,
      patterns,
      engines,
      async (xs, stages, last, throwAt, pattern, after) => {
        const run = (type, kit) =>
          outcomeOf(() =>
            apply(type.from(kit.source(xs)), [...stages, last], kit)
          );
        const [expected, actual] = [tracingKit(throwAt), tracingKit(throwAt)];
        assertEquals(
          await fusingAfter(
            after,
            () => run(AsyncIter, asyncKit(actual, pattern)),
          ),
          await run(Iter, expected),
        );
        assertEquals(actual.log, expected.log);
        assertEquals(actual.sources, expected.sources);
      },
    ),
    { numRuns: 1500 },
  );
});

Deno.test("for await gives the items of the array model", async () => {
  await check(
    fc.asyncProperty(
      items,
      stages,
      patterns,
      engines,
      (xs, stages, pattern, after) =>
        fusingAfter(after, async () => {
          const kit = asyncKit(tracingKit(), pattern);
          const seen = [];
          for await (
            const x of apply(AsyncIter.from(kit.source(xs)), stages, kit)
          ) seen.push(x);
          assertEquals(seen, model(xs, stages));
        }),
    ),
  );
});

Deno.test("an AsyncIter is fused between its awaits", async () => {
  async function* batches() {
    yield* [[1, 2], [3]];
  }
  const fused = AsyncIter.from(batches()).flatten().map(isInFusedLoop);
  assertEquals(
    await fusingAfter(0, () => fused.collect()),
    Array(3).fill(canGenerateCode),
  );
});

Deno.test("AsyncIter has all of Iter but the back end", () => {
  const missing = (from, to) =>
    Object.getOwnPropertyNames(from).filter((name) => !(name in to));
  assertEquals(missing(Iter, AsyncIter), ["configure"]);
  assertEquals(missing(Iter.prototype, AsyncIter.prototype), [
    "rev",
    "rfold",
    "rfind",
    "tryRfold",
  ]);
});
