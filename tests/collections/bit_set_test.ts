import fc from "fast-check";
import { BitSet, Cmp, Some } from "@ochre/std";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { check } from "../support/property.ts";
import { checkModel, setCommands } from "./support.ts";

const member = fc.oneof(
  fc.constantFrom(0, 31, 32, 63, 64),
  fc.nat(9),
  fc.nat(200),
);

Deno.test("BitSet behaves as a sorted Set", () => {
  checkModel({
    setup: () => ({ real: new BitSet(), model: new Set() }),
    commands: {
      ...setCommands(member, BitSet.from),
      toggle: [member, (real, model, index) => {
        if (!model.delete(index)) model.add(index);
        assertEquals(real.toggle(index), model.has(index));
      }],
      bits: [fc.option(member, { nil: undefined }), (real, model, end) => {
        const all = [...Array(end ?? Math.max(-1, ...model) + 1).keys()];
        const isSet = (index) => model.has(index);
        assertEquals(real.bits(end).collect(), all.map(isSet));
        assertEquals(real.ones(end).collect(), all.filter(isSet));
        assertEquals(real.zeros(end).collect(), all.filter((i) => !isSet(i)));
      }],
      bytes: [(real, model) => {
        assertEquals(BitSet.fromBytes(real.toBytes()), real);
        assertEquals(real.toBytes().length, (Math.max(-1, ...model) + 8) >> 3);
      }],
    },
    compare(real, model) {
      const sorted = [...model].sort(Cmp.natural);
      assertEquals([...real], sorted);
      assertEquals(real.iter().rev().collect(), sorted.reverse());
      assertEquals(real.size, model.size);
      assert(real.equals(BitSet.from(model)));
    },
  });
});

Deno.test("BitSet bit 0 is the top bit of byte 0", () => {
  assertEquals(
    BitSet.of(0, 15, 33).toBytes(),
    Uint8Array.of(0x80, 1, 0, 0, 0x40),
  );
  assertEquals([
    ...BitSet.fromBytes(Uint8Array.of(0xff, 0x41, 0x80).subarray(1)),
  ], [1, 7, 8]);
});

Deno.test("BitSet gives back the bytes that it was made from", () => {
  check(fc.property(fc.uint8Array(), (bytes) => {
    const set = BitSet.fromBytes(bytes);
    assertEquals(set.toBytes(bytes.length), bytes);
    assertEquals(set.size, set.ones().count());
  }));
});

Deno.test("BitSet.toBytes() pads, and never cuts", () => {
  assertEquals(BitSet.of(0).toBytes(6), Uint8Array.of(0x80, 0, 0, 0, 0, 0));
  assertThrows(() => BitSet.of(8).toBytes(1), RangeError, "at least 2");
  assertThrows(() => BitSet.of(8).toBytes(2 ** 29 + 1), RangeError, "at most");
});

Deno.test("BitSet.fromBytes() refuses what is not bytes", () => {
  for (const bad of [[1], "1", new ArrayBuffer(1), Uint16Array.of(1)]) {
    assertThrows(() => BitSet.fromBytes(bad), TypeError, "a Uint8Array");
  }
});

Deno.test("BitSet holds its largest index", () => {
  assertEquals(BitSet.MAX_INDEX, 2 ** 32 - 1);
  // The system lends pages only as they are touched, and these are few.
  const set = BitSet.of(BitSet.MAX_INDEX);
  assert(set.contains(BitSet.MAX_INDEX));
  assertFalse(set.contains(-1) || set.contains(2 ** 33 - 1));
  assertEquals(set.iter().rev().first(), Some(BitSet.MAX_INDEX));
  assertEquals(set.zeros().rev().first(), Some(BitSet.MAX_INDEX - 1));
});

Deno.test("BitSet refuses a write out of range and stays as it was", () => {
  const set = BitSet.of(1);
  for (const bad of [-1, 2 ** 32, 2 ** 32 + 1, 1.5, NaN, Infinity, "1"]) {
    for (const write of ["insert", "remove", "toggle"]) {
      assertThrows(() => set[write](bad), RangeError, "index must be");
    }
    assertThrows(() => set.extend([2, bad]), RangeError);
    assertThrows(() => set.union([bad]), RangeError);
  }
  assertThrows(() => set.insert(2 ** 32), RangeError, "at most 4294967295");
  assertEquals(set, BitSet.of(1));
});

Deno.test("BitSet reads out of range as absent, but refuses a fraction", () => {
  const set = BitSet.of(0, 1);
  const outside = [-1, -32, 2 ** 32, Infinity];
  assert(set.isDisjoint(outside));
  assertEquals(set.difference(outside), set);
  assertThrows(() => set.contains(0.5), RangeError);
  assertThrows(() => set.bits(-1), RangeError);
});
