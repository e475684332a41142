import fc from "fast-check";
import { None, Some } from "@ochre/std";
import { assertEquals, assertThrows } from "@std/assert";
import { check } from "../support/property.ts";

/** Few enough that items repeat, and with those that libraries get wrong. */
export const item = fc.oneof(
  fc.integer({ min: 0, max: 5 }),
  fc.constantFrom(undefined, null, NaN, 1.5, "1", "__proto__"),
);
export const items = fc.array(item, { maxLength: 8 });
export const index = fc.integer({ min: -12, max: 12 });

export const same = (a, b) => a === b || Object.is(a, b);
export const optionAt = (array, at) =>
  at >= -array.length && at < array.length ? Some(array.at(at)) : None;

/**
 * Runs random commands on a collection and on its model, and compares the two
 * after each. A command is `[...arbitraries, (real, model, ...values) => …]`.
 */
export function checkModel({ setup, commands, compare, numRuns = 30 }) {
  const arbitraries = Object.entries(commands).map(([name, command]) =>
    fc.tuple(...command.slice(0, -1)).map((values) => ({
      check: () => true,
      run(model, real) {
        command.at(-1)(real, model, ...values);
        compare(real, model);
      },
      toString: () => `${name}${fc.stringify(values)}`,
    }))
  );
  const sequence = fc.commands(arbitraries, { maxCommands: 60, size: "max" });
  check(
    fc.property(sequence, (steps) => fc.modelRun(setup, steps)),
    { numRuns },
  );
}

function writeIf(isInRange, write, expected) {
  if (isInRange) assertEquals(write(), expected());
  else assertThrows(write, RangeError);
}

const position = (array, at) => at < 0 ? at + array.length : at;
const isItem = (array, at) => optionAt(array, at).isSome();
const isGap = (array, at) => Math.abs(at) <= array.length;

/** Checks a write to a range, which `expected` gets as `Array.splice` takes it. */
export function writeRange(model, [start, end], write, expected) {
  const from = position(model, start);
  const count = position(model, end) - from;
  const isInRange = isGap(model, start) && isGap(model, end) && count >= 0;
  writeIf(isInRange, write, () => expected(from, count));
}

/** The commands that `Vec` and `Deque` share, with an array as the model. */
export const sequenceCommands = {
  get: [index, (real, model, at) => {
    assertEquals(real.get(at), optionAt(model, at));
  }],
  set: [index, item, (real, model, at, value) => {
    const expected = () => model.splice(at, 1, value)[0];
    writeIf(isItem(model, at), () => real.set(at, value), expected);
  }],
  insert: [index, item, (real, model, at, value) => {
    const expected = () => void model.splice(at, 0, value);
    writeIf(isGap(model, at), () => real.insert(at, value), expected);
  }],
  remove: [index, (real, model, at) => {
    const expected = () => model.splice(at, 1)[0];
    writeIf(isItem(model, at), () => real.remove(at), expected);
  }],
  swap: [index, index, (real, model, a, b) => {
    writeIf(isItem(model, a) && isItem(model, b), () => real.swap(a, b), () => {
      const [i, j] = [position(model, a), position(model, b)];
      [model[i], model[j]] = [model[j], model[i]];
    });
  }],
  rotateLeft: [index, (real, model, count) => {
    const expected = () => void model.push(...model.splice(0, count));
    const fits = count >= 0 && count <= model.length;
    writeIf(fits, () => real.rotateLeft(count), expected);
  }],
  rotateRight: [index, (real, model, count) => {
    const expected = () =>
      void model.unshift(...model.splice(model.length - count));
    const fits = count >= 0 && count <= model.length;
    writeIf(fits, () => real.rotateRight(count), expected);
  }],
  extend: [items, (real, model, values) => {
    real.extend(values.values());
    model.push(...values);
  }],
  retain: [item, (real, model, value) => {
    const test = (other) => !same(other, value);
    real.retain(test);
    model.splice(0, Infinity, ...model.filter(test));
  }],
  drain: [index, index, (real, model, start, end) => {
    const drain = () => real.drain(start, end).collect();
    const expected = (from, count) => model.splice(from, count);
    writeRange(model, [start, end], drain, expected);
  }],
  contains: [item, (real, model, value) => {
    assertEquals(real.contains(value), model.includes(value));
  }],
};

export function compareSequence(real, model) {
  assertEquals(real.size, model.length);
  assertEquals(real.isEmpty(), model.length === 0);
  assertEquals([...real], model);
  assertEquals(real.iter().rev().collect(), model.toReversed());
  assertEquals(real, real.constructor.from(model));
}

/** The commands that `HashSet` and `BitSet` share, with a `Set` as the model. */
export function setCommands(member, makeSet) {
  const members = fc.array(member, { maxLength: 6 });
  const operand = fc.constantFrom(makeSet, (array) => array, (a) => a.values());
  const operation = (name, expected) => [
    members,
    operand,
    (real, model, others, wrap) => {
      const answer = expected([...model], others);
      assertEquals(
        real[name](wrap(others)),
        Array.isArray(answer) ? makeSet(answer) : answer,
      );
    },
  ];
  const within = (array) => (value) => array.includes(value);
  const without = (a, b) => a.filter((value) => !b.includes(value));
  return {
    insert: [member, (real, model, value) => {
      assertEquals(real.insert(value), !model.has(value));
      model.add(value);
    }],
    remove: [member, (real, model, value) => {
      assertEquals(real.remove(value), model.delete(value));
    }],
    contains: [member, (real, model, value) => {
      assertEquals(real.contains(value), model.has(value));
    }],
    extend: [members, operand, (real, model, values, wrap) => {
      real.extend(wrap(values));
      for (const value of values) model.add(value);
    }],
    retain: [members, (real, model, values) => {
      real.retain(within(values));
      for (const value of without([...model], values)) model.delete(value);
    }],
    union: operation("union", (a, b) => [...a, ...b]),
    intersection: operation("intersection", (a, b) => a.filter(within(b))),
    difference: operation("difference", without),
    symmetricDifference: operation(
      "symmetricDifference",
      (a, b) => [...without(a, b), ...without(b, a)],
    ),
    containsAny: operation("containsAny", (a, b) => b.some(within(a))),
    containsAll: operation("containsAll", (a, b) => b.every(within(a))),
    isSubset: operation("isSubset", (a, b) => a.every(within(b))),
    isSuperset: operation("isSuperset", (a, b) => b.every(within(a))),
    isDisjoint: operation("isDisjoint", (a, b) => !b.some(within(a))),
  };
}

/** A callback that behaves as `f`, but throws on its call number `at`. */
export function failingAt(at, f) {
  let calls = 0;
  return (...args) => {
    if (calls++ === at) throw new SyntaxError("planned");
    return f(...args);
  };
}
