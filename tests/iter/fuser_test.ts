import { AsyncIter, Iter, None, Some } from "@ochre/std";
import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import {
  canGenerateCode,
  fusingAfter,
  isInFusedLoop,
} from "../support/codegen.ts";
import {
  apply,
  backAdapters,
  consumers,
  fusableAdapters,
  items,
  operation,
  otherAdapters,
  pullingConsumers,
  tracingKit,
} from "../support/pipelines.ts";
import { check } from "../support/property.ts";
import { runScript } from "../support/runtime.ts";

const large = Array.from({ length: 300 }, (_, i) => i * 7 % 23);

const sources = {
  iterator: (xs, kit) => Iter.from(kit.source(xs)),
  array: (xs) => Iter.from([...xs, ...large]),
  typedArray: (xs) => Iter.from(Int32Array.from([...xs, ...large])),
  range: (xs) => Iter.range(xs.length, 1000, 3),
  set: (xs) => Iter.from(new Set([...xs, ...large.keys()])),
  backwards: (xs) => Iter.from([...large, ...xs]).rev(),
};

function trace(after, source, xs, pipeline, throwAt) {
  const kit = tracingKit(throwAt);
  let outcome;
  try {
    outcome = fusingAfter(
      after,
      () => apply(sources[source](xs, kit), pipeline, kit),
    );
  } catch (error) {
    outcome = error.message;
  }
  for (const { ended } of kit.sources) assertEquals(ended, 1);
  return { outcome, log: kit.log };
}

function checkEnginesAgree(source, stage, numRuns) {
  check(
    fc.property(
      source,
      items,
      fc.array(stage, { maxLength: 6 }),
      operation(consumers, pullingConsumers),
      fc.array(fc.nat(40), { maxLength: 3 }),
      fc.constantFrom(0, 0, 1, 3),
      (source, xs, stages, last, throwAt, after) => {
        const run = (after) =>
          trace(after, source, xs, [...stages, last], throwAt);
        assertEquals(run(after), run(false));
      },
    ),
    { numRuns },
  );
}

Deno.test("both engines give the same results, calls, throws and closes", () => {
  checkEnginesAgree(fc.constant("iterator"), operation(fusableAdapters), 1000);
});

Deno.test("both engines agree on every adapter", () => {
  const stage = operation(fusableAdapters, otherAdapters, backAdapters);
  checkEnginesAgree(fc.constant("iterator"), stage, 1000);
});

Deno.test("both engines agree on every kind of large source", () => {
  const source = fc.constantFrom(...Object.keys(sources));
  checkEnginesAgree(source, operation(fusableAdapters, otherAdapters), 200);
});

/** Whether the first callback of a pipeline ran inside a generated loop. */
function ranFused(source, pipeline = [["count"]], kit = tracingKit()) {
  let fused;
  apply(source.inspect(() => fused ??= isInFusedLoop()), pipeline, kit);
  return fused;
}

Deno.test("the fuser runs each source, stage and consumer", () =>
  fusingAfter(0, () => {
    const kit = tracingKit();
    for (const [name, make] of Object.entries(sources)) {
      assertEquals(ranFused(make([1], kit)), canGenerateCode, name);
    }
    assertEquals(
      ranFused(Iter.from(new Map(large.entries()))),
      canGenerateCode,
    );
    for (const name of Object.keys({ ...fusableAdapters, ...otherAdapters })) {
      const fused = ranFused(Iter.from(large), [[name, 2], ["count"]]);
      assertEquals(fused, canGenerateCode, name);
    }
    for (const name of Object.keys({ ...consumers, ...pullingConsumers })) {
      assertEquals(
        ranFused(Iter.from(large), [[name, 2]]),
        canGenerateCode,
        name,
      );
    }
  }));

Deno.test("a first run starts on the plain engine, and is fused if it lasts", () => {
  const seen = [];
  Iter.from(Iter.range(0, 400_000)[Symbol.iterator]())
    .forEach((x) => x % 399_999 === 0 && seen.push(isInFusedLoop()));
  assertEquals(seen, [false, canGenerateCode]);
});

Deno.test("a small pipeline is fused only once its shape has run often", () => {
  for (const source of [Iter.of(1, 2, 3), Iter.from("abc")]) {
    // A shape that no other test has.
    const shape = [...Array(9).fill(["stepBy", 1]), ["count"]];
    assertEquals(ranFused(source, shape), false);
    const iter = apply(source.inspect(() => {}), shape.slice(0, -1));
    for (let run = 0; run < 10_001; run++) iter.count();
    assertEquals(ranFused(source, shape), canGenerateCode);
  }
});

Deno.test("with the fuser off, a large pipeline runs on the plain engine", () => {
  Iter.configure({ fuse: false });
  try {
    Iter.configure({});
    assertEquals(ranFused(Iter.from(large)), false);
  } finally {
    Iter.configure({ fuse: true });
  }
});

Deno.test("callbacks with the same text keep their own variables", () => {
  const scaled = (factor) => Iter.range(0, 300).map((x) => x * factor).sum();
  assertEquals([scaled(1), scaled(2)], [44_850, 89_700]);
});

Deno.test("a callback's text and toString() are never run", () => {
  const double = (x) => x * 2 + "*/ }); throw `${1}` //".length * 0;
  double.toString = () => {
    throw new Error("toString was called");
  };
  assertEquals(Iter.range(0, 300).map(double).sum(), 89_700);
});

Deno.test("a fused pipeline can run itself from its own callback", () => {
  const count = (depth) =>
    Iter.range(0, 300).skip(298).map(() => depth ? count(depth - 1) : 1).sum();
  assertEquals(count(3), 16);
});

Deno.test("more pipelines than the cache holds all stay right", () => {
  for (let shape = 0; shape < 9000; shape++) {
    let iter = Iter.range(0, 300);
    for (const bit of shape.toString(2)) {
      iter = bit === "1" ? iter.skip(1) : iter.take(1000);
    }
    const ones = shape.toString(2).replaceAll("0", "").length;
    assertEquals(iter.first(), Some(ones));
  }
});

Deno.test("both engines refuse a filterMap answer that is not an Option", () => {
  for (const size of [3, 300]) {
    const iter = Iter.range(0, size).filterMap((x) => x ? undefined : None);
    assertThrows(() => iter.count(), TypeError, "expected an Option");
  }
});

Deno.test("both engines see an array grow and shrink under them", () => {
  for (const size of [4, 400]) {
    const growing = Array(size).fill(1);
    const grow = (x) => x === 1 && growing.push(2);
    assertEquals(Iter.from(growing).inspect(grow).count(), size * 2);
    const shrinking = Array(size).fill(1);
    assert(
      Iter.from(shrinking).inspect(() => shrinking.pop()).all((x) => x === 1),
    );
    assertEquals(shrinking.length, size / 2);
  }
});

Deno.test("code generation is tried once if refused, and never if turned off", async () => {
  const script = new URL("./fixtures/refused_codegen.ts", import.meta.url);
  const { stdout } = await runScript(script);
  assertEquals(JSON.parse(stdout), [[1e6, 0], [1e6, 1], [1e6, 1]]);
});

Deno.test("both engines read an iterator's next once", async () => {
  for (const after of [false, 0, 1]) {
    for (const type of [Iter, AsyncIter]) {
      let reads = 0;
      const key = type === Iter ? Symbol.iterator : Symbol.asyncIterator;
      const items = [1, 2, 3].values();
      const iterator = {
        get next() {
          reads++;
          return () => items.next();
        },
      };
      const iter = type.from({ [key]: () => iterator });
      assertEquals([await fusingAfter(after, () => iter.sum()), reads], [6, 1]);
    }
  }
});

Deno.test("a callback may step or close the cursor that runs it", () => {
  for (const after of [false, 0]) {
    const seen = fusingAfter(after, () => {
      const cursor = Iter.from("a\\bc.d".split(""))
        .map((c) => c === "\\" ? cursor.next().unwrap().toUpperCase() : c)
        .filter((c) => c !== "." || cursor.close()).cursor();
      return [...cursor];
    });
    assertEquals(seen, ["a", "B", "c"]);
  }
});

Deno.test("a total that stops being a number stays right in a fused loop", () => {
  for (const after of [false, 0, 1]) {
    const join = () => Iter.range(1, 6).fold(0, (text, x) => `${text}${x}`);
    assertEquals(fusingAfter(after, join), "012345");
  }
});

Deno.test("long and short inner arrays keep their order", () => {
  const rows = [[1], Iter.range(2, 600).collect(), [600, 601]];
  const flat = () =>
    Iter.of(rows, rows).flatten().flatten().take(603).collect();
  assertEquals(fusingAfter(0, flat), [...rows.flat(), 1, 2]);
});

Deno.test("zipLongest() reads its second array as it is, until that has ended", () => {
  for (const after of [false, 0]) {
    const rights = (left) =>
      fusingAfter(after, () => {
        const queue = [1];
        return Iter.from(left).zipLongest(queue).map(([, right]) => right)
          .inspect((right) => right.isNone() && queue.push(9))
          .inspect(() => left === "" && queue.length < 2 && queue.push(2))
          .collect();
      });
    assertEquals(rights(""), [Some(1), Some(2)]);
    assertEquals(rights("abc"), [Some(1), None, None]);
  }
});

Deno.test("a callback that steps its own run cannot read past a take()", () => {
  for (const after of [false, 0]) {
    const seen = fusingAfter(after, () => {
      const iterator = Iter.range(0, 12).take(4)
        .filter((x) => x !== 2 || void iterator.next())[Symbol.iterator]();
      return [...iterator];
    });
    assertEquals(seen, [0, 1]);
  }
});
