import { HashSet } from "@ochre/std";
import { assert, assertEquals, assertFalse } from "@std/assert";
import { checkModel, item, setCommands } from "./support.ts";

function checkAgainstSet(options) {
  checkModel({
    setup: () => ({ real: new HashSet(options), model: new Set() }),
    commands: setCommands(item, HashSet.from),
    compare(real, model) {
      assertEquals([...real], [...model]);
      assertEquals(real.toSet(), model);
      assertEquals(real.size, model.size);
    },
  });
}

Deno.test("HashSet behaves as a native Set", () => {
  checkAgainstSet();
});

Deno.test("HashSet with a one-to-one key function behaves as a native Set", () => {
  checkAgainstSet({ key: (value) => `${typeof value}${value}` });
});

Deno.test("HashSet operations judge the other side by this set's key", () => {
  const set = HashSet.from(["B", "A"], { key: (text) => text.toLowerCase() });
  const other = HashSet.of("c", "a", "C");
  assertEquals([...set.union(other)], ["B", "A", "c"]);
  assertEquals([...set.intersection(other)], ["A"]);
  assertEquals([...set.difference(other)], ["B"]);
  assertEquals([...set.symmetricDifference(other)], ["B", "c"]);
  assert(set.isSubset(["a", "b"]));
  assert(set.difference(other).contains("b"));
});

Deno.test("HashSet forgets the stored item along with its key", () => {
  for (const forget of [(set) => set.remove("a"), (set) => set.clear()]) {
    const set = HashSet.from(["A"], { key: (text) => text.toLowerCase() });
    forget(set);
    assert(set.insert("a"));
    assertEquals([...set], ["a"]);
  }
});

Deno.test("HashSet.equals() ignores order, and is symmetric", () => {
  assert(HashSet.of(1, 2).equals(HashSet.of(2, 1)));
  const pairs = () => HashSet.from([[1, 2]], { key: (pair) => pair.join() });
  assert(pairs().equals(pairs()));
  assertFalse(pairs().equals(HashSet.of([1, 2])));
  assertFalse(HashSet.of([1, 2]).equals(pairs()));
});
