import { Iter } from "@ochre/std/iter";
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { fusingAfter } from "../support/codegen.ts";
import {
  apply,
  backAdapters,
  backConsumers,
  consumers,
  fusableAdapters,
  items,
  model,
  operation,
  otherAdapters,
  tracingKit,
} from "../support/pipelines.ts";
import { check } from "../support/property.ts";

const adapters = { ...fusableAdapters, ...otherAdapters, ...backAdapters };
const allConsumers = { ...consumers, ...backConsumers };

function assertMatchesModel(xs, pipeline) {
  const expected = model(xs, pipeline);
  const runs = [[xs, false], [Uint8Array.from(xs), false], [xs.values(), 0]];
  for (const [source, after] of runs) {
    const run = () => apply(Iter.from(source), pipeline, tracingKit());
    assertEquals(fusingAfter(after, run), expected);
  }
}

for (const name of Object.keys({ ...adapters, ...allConsumers })) {
  Deno.test(`Iter ${name} does what its array model does`, () => {
    const rest = name in adapters ? [["collect"]] : [];
    check(
      fc.property(items, operation({ [name]: true }), (xs, first) => {
        assertMatchesModel(xs, [first, ...rest]);
      }),
      { numRuns: 40 },
    );
  });
}

const stages = fc.array(operation(adapters), { maxLength: 5 });

Deno.test("random Iter pipelines do what their array models do", () => {
  check(
    fc.property(items, stages, operation(allConsumers), (xs, stages, last) => {
      assertMatchesModel(xs, [...stages, last]);
    }),
    { numRuns: 500 },
  );
});

Deno.test("for…of gives the items that collect() gives", () => {
  check(fc.property(items, stages, (xs, stages) => {
    const iter = apply(Iter.from(xs), stages, tracingKit());
    assertEquals([...iter], model(xs, stages));
  }));
});

Deno.test("a cursor is a deque of the items, whatever the stages", () => {
  const move = fc.constantFrom("next", "nextBack", "peek");
  const moves = fc.array(move, { maxLength: 40, size: "max" });
  const { map, filter, flatMap, flatten, skip } = fusableAdapters;
  const mostlyReversible = fc.array(
    operation({ map, filter, flatMap, flatten, skip }, backAdapters),
    { maxLength: 3 },
  );
  check(fc.property(items, mostlyReversible, moves, (xs, stages, moves) => {
    const cursor = apply(Iter.from(xs), stages, tracingKit()).cursor();
    const left = [...model(xs, stages)];
    const expected = {
      next: () => left.shift(),
      nextBack: () => left.pop(),
      peek: () => left[0],
    };
    for (const move of moves) {
      assertEquals(cursor[move]().toUndefined(), expected[move]());
    }
    assertEquals([...cursor], left);
  }));
});
