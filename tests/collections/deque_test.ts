import fc from "fast-check";
import { Deque, Some } from "@ochre/std";
import { assertEquals } from "@std/assert";
import {
  checkModel,
  compareSequence,
  item,
  optionAt,
  sequenceCommands,
} from "./support.ts";

const burst = fc.nat(300);

const commands = {
  ...sequenceCommands,
  pushFront: [item, (real, model, value) => {
    real.pushFront(value);
    model.unshift(value);
  }],
  pushBack: [item, (real, model, value) => {
    real.pushBack(value);
    model.push(value);
  }],
  popFront: [(real, model) => {
    assertEquals(real.popFront(), optionAt(model, 0));
    model.shift();
  }],
  popBack: [(real, model) => {
    assertEquals(real.popBack(), optionAt(model, -1));
    model.pop();
  }],
};

function compare(real, model) {
  compareSequence(real, model);
  assertEquals(real.front(), optionAt(model, 0));
  assertEquals(real.back(), optionAt(model, -1));
}

const setup = () => ({ real: new Deque(), model: [] });

Deno.test("Deque behaves as an array", () => {
  checkModel({ setup, commands, compare });
});

Deno.test("Deque behaves as an array while it grows, wraps and shrinks", () => {
  const repeated = (name) => [burst, (real, model, count) => {
    for (let i = 0; i < count; i++) commands[name].at(-1)(real, model, i);
  }];
  const bursts = Object.fromEntries(
    ["pushFront", "pushBack", "popFront", "popBack"]
      .map((name) => [`${name} many`, repeated(name)]),
  );
  const { insert, remove, drain, rotateLeft } = commands;
  checkModel({
    setup,
    commands: { ...bursts, insert, remove, drain, rotateLeft },
    compare,
    numRuns: 6,
  });
});

Deno.test("Deque grows from every position of its head", () => {
  for (let offset = 0; offset < 260; offset++) {
    const deque = new Deque();
    for (let i = 0; i < offset; i++) {
      deque.pushBack("gone");
      deque.popFront();
    }
    const expected = Array.from({ length: 140 }, (_, index) => index);
    deque.extend(expected);
    assertEquals(deque.toArray(), expected);
  }
});

Deno.test("Deque.drain() shrinks the buffer around the items that stay", () => {
  for (const [start, end] of [[3, -5], [5, -3]]) {
    const model = Array.from({ length: 10_000 }, (_, index) => index);
    const deque = Deque.from(model);
    const removed = model.splice(start, 10_000 + end - start);
    assertEquals(deque.drain(start, end).collect(), removed);
    assertEquals(deque.toArray(), model);
  }
});

Deno.test("Deque visits what is pushed on the back during iteration", () => {
  const queue = Deque.of(1);
  for (const n of queue) if (n < 4) queue.pushBack(n + 1);
  assertEquals(queue.back(), Some(4));
});
