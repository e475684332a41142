import { Iter, None, Vec } from "@ochre/std";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { createHash } from "node:crypto";

function seeded(seed) {
  const bytes = createHash("shake256", { outputLength: 400_000 }).update(seed)
    .digest();
  let offset = -4;
  return { random: () => bytes.readUInt32BE(offset += 4) / 2 ** 32 };
}

/** Pearson's test, with a limit five standard deviations above the mean. */
function assertUniform(outcomes, draw) {
  const each = 100;
  const counts = Iter.repeatWith(draw).take(outcomes * each).counts();
  assertEquals(counts.size, outcomes);
  const chiSquare = Iter.from(counts.values())
    .map((count) => (count - each) ** 2 / each).sum();
  const limit = outcomes - 1 + 5 * Math.sqrt(2 * (outcomes - 1));
  assert(chiSquare < limit, `chi-square ${chiSquare} is not below ${limit}`);
}

Deno.test("Vec.shuffle() gives every order equally often", () => {
  const options = seeded("shuffle");
  assertUniform(120, () => {
    const vec = Vec.from("abcde");
    vec.shuffle(options);
    return vec.join("");
  });
});

Deno.test("Vec.sample() gives every selection equally often", () => {
  const options = seeded("sample");
  const vec = Vec.from("abcde");
  assertUniform(60, () => vec.sample(3, options).join(""));
  assertEquals(vec.join(""), "abcde");
});

Deno.test("Vec.choose() gives every item equally often", () => {
  const options = seeded("choose");
  const vec = Iter.range(0, 40).collect(Vec.from);
  assertUniform(40, () => vec.choose(options).unwrap());
});

Deno.test("A small Vec.sample() is the start of the shuffle from the same source", () => {
  const vec = Iter.range(0, 200).collect(Vec.from);
  const [forSample, forShuffle] = [seeded("start"), seeded("start")];
  for (let round = 0; round < 200; round++) {
    const sample = vec.sample(12, forSample);
    const shuffled = vec.clone();
    let draws = 0;
    shuffled.shuffle({ random: () => draws++ < 12 ? forShuffle.random() : 0 });
    assertEquals(sample, shuffled.slice(0, 12));
  }
});

Deno.test("Vec.sample() gives all the items when there are too few", () => {
  const sample = Vec.of(1, 2, 3).sample(2 ** 40);
  sample.sort();
  assertEquals(sample, Vec.of(1, 2, 3));
  assertEquals(new Vec().choose(), None);
  assertThrows(() => sample.sample(-1), RangeError);
});

Deno.test("Vec.shuffle() refuses a bad source and stays as it was", () => {
  const vec = Vec.of(1, 2, 3);
  for (const bad of [1, -0.1, NaN, "0.5"]) {
    const draws = [0.9, bad];
    assertThrows(
      () => vec.shuffle({ random: () => draws.shift() }),
      RangeError,
      "from 0 up to 1",
    );
  }
  assertThrows(() => vec.shuffle(Math.random), TypeError, "{ random }");
  assertThrows(() => vec.shuffle({ random: 42 }), TypeError, "a function");
  assertEquals(vec, Vec.of(1, 2, 3));
});
