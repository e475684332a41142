import { AsyncResult } from "@ochre/std/async-result";
import { ChannelError } from "@ochre/std/errors";
import { None, Some } from "@ochre/std/option";
import { Ok } from "@ochre/std/result";
import { Channel } from "@ochre/std/sync";
import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import {
  reasonOf,
  settle,
  ticks,
  track,
  watchedController,
} from "../support/async.ts";

function kindOf(result) {
  assertInstanceOf(result.error, ChannelError);
  return result.error.kind;
}

Deno.test("Channel of capacity 0 makes a sender wait for a receiver", async () => {
  const channel = new Channel();
  assertEquals(kindOf(channel.trySend(0)), "Full");
  const sent = track(channel.send(1));
  await settle();
  assertEquals([sent.state, channel.size], ["pending", 0]);
  assertEquals(channel.tryRecv(), Some(1));
  const received = channel.recv();
  assertEquals(channel.trySend(2), Ok());
  assertEquals([await received, sent.value], [Some(2), Ok()]);
});

Deno.test("Channel buffers up to its capacity, in order", async () => {
  const channel = new Channel(2);
  const sent = [undefined, null, 3].map((item) => track(channel.send(item)));
  await settle();
  assertEquals(sent.map(({ value }) => value), [Ok(), Ok(), undefined]);
  assertEquals([channel.size, channel.capacity], [2, 2]);
  assertEquals(await channel.recv(), Some(undefined));
  assertEquals(kindOf(channel.trySend(4)), "Full");
  assertEquals([channel.tryRecv(), channel.tryRecv()], [Some(null), Some(3)]);
  assertEquals(channel.tryRecv(), None);
});

Deno.test("Channel passes a promise along without awaiting it", async () => {
  const channel = new Channel(Infinity);
  const never = new Promise(() => {});
  channel.trySend(never);
  assert((await channel.recv()).contains(never));
});

Deno.test("Channel.close() lets the buffer drain and fails blocked senders", async () => {
  const channel = new Channel(1);
  const sent = [channel.send(1), channel.send(2)];
  channel.close();
  channel.close();
  assert(channel.isClosed());
  assertEquals([await sent[0], kindOf(await sent[1])], [Ok(), "Closed"]);
  assertEquals(kindOf(await channel.send(3)), "Closed");
  assertEquals(kindOf(channel.trySend(4)), "Closed");
  assertEquals([await channel.recv(), await channel.recv()], [Some(1), None]);
});

Deno.test("Channel wakes its receivers when it is disposed", async () => {
  let received;
  {
    using channel = new Channel();
    received = [channel.recv(), channel.recv()];
  }
  assertEquals(await Promise.all(received), [None, None]);
});

Deno.test("Channel.recv() eats no item when it is aborted", async () => {
  const channel = new Channel(1);
  const { signal, abort, listeners } = watchedController();
  const received = channel.recv({ signal });
  abort("stop");
  channel.trySend(1);
  assertEquals(await reasonOf(received), "stop");
  assertEquals(await reasonOf(channel.recv({ signal })), "stop");
  assertEquals([channel.tryRecv(), listeners.size], [Some(1), 0]);
});

Deno.test("Channel.send() delivers nothing when it is aborted", async () => {
  const channel = new Channel();
  const { signal, abort } = watchedController();
  const sent = channel.send(1, { signal });
  abort("stop");
  const received = track(channel.recv());
  for (const result of [await sent, await channel.send(2, { signal })]) {
    assertEquals([kindOf(result), result.error.cause], ["Aborted", "stop"]);
  }
  assertEquals(received.state, "pending");
});

Deno.test("Channel stays open after a break, and loses nothing", async () => {
  const channel = Channel.from([1, 2, 3, 4], 4);
  for await (const item of channel) if (item === 1) break;
  assertEquals(await channel.iter().take(1).collect(), [2]);
  assertEquals(await channel.iter().collect(), [3, 4]);
});

Deno.test("Channel's iterator ends a pending next() at return()", async () => {
  const channel = new Channel(1);
  const iterator = channel[Symbol.asyncIterator]();
  const next = iterator.next();
  await iterator.return();
  channel.trySend(1);
  assertEquals([(await next).done, (await iterator.next()).done], [true, true]);
  assertEquals(channel.tryRecv(), Some(1));
});

Deno.test("Channel takes back an item that an ended iterator was to get", async () => {
  const channel = new Channel();
  const iterator = channel[Symbol.asyncIterator]();
  const next = iterator.next();
  const sent = [channel.send(1), channel.send(2)].map(track);
  iterator.return();
  assert((await next).done);
  assertEquals(channel.tryRecv(), Some(1));
  await settle();
  assertEquals(sent[1].state, "pending");
  assertEquals(channel.tryRecv(), Some(2));
});

Deno.test("Channel keeps the order of items that several iterators give back", async () => {
  const channel = new Channel(1);
  for (const round of [1, 2]) {
    const { signal, abort } = watchedController();
    const runs = [1, 2, 3].map(() => channel.iter({ signal }).collect());
    await settle();
    for (const item of ["a", "b", "c", "d"]) channel.trySend(item + round);
    abort("stop");
    await Promise.allSettled(runs);
    assertEquals(
      await channel.iter().take(4).join(" "),
      `a${round} b${round} c${round} d${round}`,
    );
  }
});

Deno.test("Channel.iter() loses no item, whenever the abort comes", async () => {
  for (let delay = 0; delay < 10; delay++) {
    const channel = new Channel(1);
    const { signal, abort, listeners } = watchedController();
    const seen = [];
    const run = track(
      channel.iter({ signal }).forEach((item) => seen.push(item)),
    );
    await settle();
    channel.trySend("item");
    if (delay > 0) await ticks(delay - 1);
    abort("stop");
    await settle();
    assertEquals(run, { state: "rejected", value: "stop" });
    assertEquals([...seen, ...channel.tryRecv().toArray()], ["item"]);
    assertEquals(listeners.size, 0);
  }
});

Deno.test("Channel.iter() takes nothing after an abort", async () => {
  const channel = new Channel(1);
  const { signal, abort } = watchedController();
  const waiting = channel.iter().withSignal(signal).collect();
  await settle();
  abort("stop");
  assertEquals(await reasonOf(waiting), "stop");
  channel.trySend(1);
  assertEquals(await reasonOf(channel.iter({ signal }).collect()), "stop");
  assertEquals(channel.tryRecv(), Some(1));
});

Deno.test("Channel.from() reads just ahead, and closes its source", async () => {
  const log = [];
  function* naturals() {
    try {
      for (let n = 0;; n++) yield (log.push(n), n);
    } finally {
      log.push("closed");
    }
  }
  const channel = Channel.from(naturals(), 2);
  assertEquals(channel.tryRecv(), Some(0));
  await settle();
  channel.close();
  assertEquals(await channel.iter().collect(), [1, 2]);
  assertEquals(log, [0, 1, 2, 3, "closed"]);
});

Deno.test("Channel.from() takes an async source, and stops its wait on close", async () => {
  const source = new Channel(1);
  const channel = Channel.from(source);
  source.trySend(1);
  assertEquals(await channel.recv(), Some(1));
  await settle();
  channel.close();
  source.trySend(2);
  assertEquals([await channel.recv(), source.tryRecv()], [None, Some(2)]);
});

Deno.test("Channel.from() cancels a stalled ReadableStream on close", async () => {
  let cancels = 0;
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(1),
    cancel: () => void cancels++,
  });
  const channel = Channel.from(stream);
  assertEquals(await channel.recv(), Some(1));
  await settle();
  channel.close();
  await settle();
  assertEquals([cancels, stream.locked], [1, false]);
  assertEquals(await channel.recv(), None);
});

Deno.test("Channel.from() passes on what its source throws, after the items", async () => {
  async function* failing() {
    yield 1;
    await settle();
    throw new RangeError("broke");
  }
  const channel = Channel.from(failing(), 1);
  const seen = [];
  const run = track(channel.iter().forEach((item) => seen.push(item)));
  while (run.state === "pending") await settle();
  assertEquals([seen, run.value.message], [[1], "broke"]);
  assertInstanceOf(await reasonOf(channel.recv()), RangeError);
  assertThrows(() => channel.tryRecv(), RangeError, "broke");
});

Deno.test("Channel.from() passes on what closing its source throws", async () => {
  const channel = Channel.from({
    [Symbol.asyncIterator]: () => ({
      next: () => new Promise(() => {}),
      return: () => Promise.reject("stuck"),
    }),
  });
  channel.close();
  await settle();
  assertEquals(await reasonOf(channel.recv()), "stuck");
});

Deno.test("Channel refuses a senseless capacity or source", () => {
  for (const capacity of [-1, 0.5, NaN, "1", null]) {
    assertThrows(() => new Channel(capacity), RangeError, "capacity must be");
    assertThrows(() => Channel.from([], capacity), RangeError);
  }
  for (const source of [5, null, Ok([]), AsyncResult.from(Ok([]))]) {
    assertThrows(() => Channel.from(source), TypeError, "an iterable");
  }
});

Deno.test("Channel prints and compares by its buffer", () => {
  const channel = new Channel(2);
  channel.trySend(1);
  assertEquals(inspect(channel), "Channel[1]");
  assertEquals(inspect(Channel.from([1, 2], 2)), "Channel[1, 2] (closed)");
  assertNotEquals(Channel.from([1], 2), Channel.from([2], 2));
});
