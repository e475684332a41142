import { Iter, None, Slot, Some } from "@ochre/std";
import { assertEquals, assertThrows } from "@std/assert";
import { checkModel, failingAt, item, optionAt } from "./support.ts";

Deno.test("Slot behaves as an array of at most one item", () => {
  checkModel({
    setup: () => ({ real: new Slot(), model: [] }),
    commands: {
      take: [(real, model) => {
        assertEquals(real.take(), optionAt(model.splice(0), 0));
      }],
      replace: [item, (real, model, value) => {
        assertEquals(
          real.replace(value),
          optionAt(model.splice(0, 1, value), 0),
        );
      }],
      insert: [item, (real, model, value) => {
        assertEquals(real.insert(value), model[0] = value);
      }],
      getOrInsertWith: [item, (real, model, value) => {
        if (model.length === 0) model.push(value);
        assertEquals(real.getOrInsertWith(() => value), model[0]);
      }],
    },
    compare(real, model) {
      assertEquals(real.get(), optionAt(model, 0));
      assertEquals([real.size, [...real]], [model.length, model]);
    },
  });
});

Deno.test("Slot.from() takes an Option", () => {
  assertEquals(Slot.from(Some([1, 2])), Slot.of([1, 2]));
  assertEquals(Slot.from(None), new Slot());
});

Deno.test("Slot.from() refuses a second item, even of endlessly many", () => {
  assertThrows(() => Slot.from(Iter.repeat(1)), RangeError, "more than one");
});

Deno.test("Slot.getOrInsertWith() stores what its callback returns, or nothing", () => {
  const slot = new Slot();
  assertThrows(() => slot.getOrInsertWith(failingAt(0)), SyntaxError);
  assertEquals(slot.get(), None);
  assertEquals(slot.getOrInsertWith(() => slot.insert(1) + 1), 2);
  assertEquals(slot.get(), Some(2));
});
