import { AssertionError, doesNotThrow, rejects, throws } from "node:assert";
import * as adapter from "./assert.ts";

const boom = () => {
  throw new RangeError("boom");
};

class Box {
  #size;
  constructor(size) {
    this.#size = size;
  }
  get size() {
    return this.#size;
  }
}

const marked = Object.defineProperty(new Box(1), "mark", { value: true });

const cases = {
  assert: { passes: [[1]], fails: [[0], [""]] },
  assertFalse: { passes: [[0]], fails: [[1]] },
  assertEquals: {
    passes: [[[NaN], [NaN]], [new Set([1]), new Set([1])], [
      new Box(1),
      new Box(1),
    ]],
    fails: [[1, "1"], [{ a: undefined }, {}], [new Set([1]), new Set([2])], [[
      new Box(1),
    ], [new Box(2)]], [new Box(1), marked]],
  },
  assertNotEquals: { passes: [[[1], [2]]], fails: [[[1], [1]], [0, -0]] },
  assertStrictEquals: { passes: [[NaN, NaN]], fails: [[{}, {}], [0, -0]] },
  assertNotStrictEquals: { passes: [[{}, {}]], fails: [[1, 1]] },
  assertAlmostEquals: {
    passes: [[1, 1 + 1e-9], [1, 1.4, 0.5]],
    fails: [[1, 1.001], [NaN, 1], [1e-9, 2e-9]],
  },
  assertInstanceOf: { passes: [[[], Array]], fails: [[{}, Array]] },
  assertStringIncludes: { passes: [["abc", "b"]], fails: [["abc", "d"]] },
  assertMatch: { passes: [["abc", /b/]], fails: [["abc", /d/]] },
  assertThrows: {
    passes: [[boom], [boom, RangeError, "boo"]],
    fails: [[() => {}], [boom, TypeError], [boom, RangeError, "bang"]],
  },
  fail: { passes: [], fails: [[]] },
};

for (const [name, { passes, fails }] of Object.entries(cases)) {
  Deno.test(`the offline ${name}() can fail`, () => {
    for (const args of passes) doesNotThrow(() => adapter[name](...args));
    for (const args of fails) {
      throws(() => adapter[name](...args), AssertionError);
    }
  });
}

Deno.test("the offline assertRejects() can fail", async () => {
  const reject = () => Promise.reject(new RangeError("boom"));
  await adapter.assertRejects(reject, RangeError, "boo");
  await rejects(adapter.assertRejects(() => Promise.resolve()));
  await rejects(adapter.assertRejects(boom));
  await rejects(adapter.assertRejects(reject, TypeError));
  await rejects(adapter.assertRejects(reject, RangeError, "bang"));
});
