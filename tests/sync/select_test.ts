import { None, Some } from "@ochre/std/option";
import { Ok } from "@ochre/std/result";
import { Channel } from "@ochre/std/sync";
import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import {
  interleave,
  pause,
  reasonOf,
  settle,
  ticks,
  track,
  watchedController,
} from "../support/async.ts";
import { check } from "../support/property.ts";

Deno.test("Channel.select() takes one item, though two arrive in one tick", async () => {
  for (const capacity of [0, 1]) {
    const [a, b] = [new Channel(capacity), new Channel(capacity)];
    const { signal, listeners } = watchedController();
    const selected = Channel.select({ a, b }, { signal });
    assertEquals(b.trySend(undefined), Ok());
    a.send(1);
    assertEquals(await selected, Some({ kind: "b", value: undefined }));
    assertEquals([a.tryRecv(), b.tryRecv(), listeners.size], [
      Some(1),
      None,
      0,
    ]);
  }
});

Deno.test("Channel.select() lets channels that have items take turns", async () => {
  const endless = (capacity) => Channel.from(Array(100).fill(0), capacity);
  const channels = { a: endless(50), b: endless(0), c: endless(1) };
  let kinds = "";
  while (kinds.length < 9) kinds += (await Channel.select(channels)).value.kind;
  assertEquals(kinds, "abcabcabc");
  for (const channel of Object.values(channels)) channel.close();
});

Deno.test("Channel.select() waits its turn among receivers", async () => {
  const a = new Channel();
  const waits = [a.recv(), Channel.select({ a, again: a }), a.recv()];
  for (const n of [1, 2, 3]) a.trySend(n).unwrap();
  const selected = Some({ kind: "a", value: 2 });
  assertEquals(await Promise.all(waits), [Some(1), selected, Some(3)]);
});

Deno.test("Channel.select() gives None only when all are closed and drained", async () => {
  const [a, b, c] = [Channel.from([1], 1), new Channel(), new Channel()];
  const next = () => Channel.select({ a, b, c });
  assertEquals(await next(), Some({ kind: "a", value: 1 }));
  const last = track(next());
  b.close();
  await settle();
  assertEquals(last.state, "pending");
  c.close();
  await settle();
  assertEquals([last.value, await next()], [None, None]);
  assertEquals(await Channel.select({}), None);
});

Deno.test("Channel.select() takes nothing once it is aborted", async () => {
  const [a, b] = [new Channel(1), new Channel(1)];
  const { signal, abort, listeners } = watchedController();
  // This listener runs before the one that tells `select`.
  signal.addEventListener("abort", () => b.trySend(1));
  const waiting = Channel.select({ a, b }, { signal });
  abort("stop");
  a.trySend(2);
  const late = Channel.select({ a, b }, { signal });
  assertEquals(await Promise.all([waiting, late].map(reasonOf)), [
    "stop",
    "stop",
  ]);
  assertEquals([a.size, b.size, listeners.size], [1, 1, 1]);
});

Deno.test("Channel.select() passes on the exception of a source, after its items", async () => {
  const broken = Channel.from((async function* () {
    yield 1;
    await settle();
    throw "boom";
  })());
  const idle = new Channel();
  const next = () => Channel.select({ idle, broken });
  assertEquals(await next(), Some({ kind: "broken", value: 1 }));
  for (const _ of ["while it waits", "afterwards"]) {
    assertEquals(await next().catch((thrown) => thrown), "boom");
  }
  assert(idle.trySend(1).isErr());
});

Deno.test("Channel.select() refuses wrong arguments at the call", () => {
  const a = new Channel();
  for (const bad of [[a], a, undefined]) {
    assertThrows(() => Channel.select(bad), TypeError, "channels by name");
  }
  const select = (...args) => () => Channel.select(...args);
  assertThrows(select({ a, b: undefined }), TypeError, 'a Channel as "b"');
  assertThrows(select({ a }, new AbortController().signal), TypeError);
});

Deno.test("Channel.select() loses, doubles and reorders no item in any interleaving", () => {
  const names = ["a", "b", "c"];
  const actor = fc.record({
    role: fc.constantFrom("send", "send", "select", "select", "recv", "abort"),
    from: fc.shuffledSubarray(names, { minLength: 1 }),
    signal: fc.nat(2),
    delay: fc.nat(3),
  });
  const capacities = fc.tuple(...names.map(() => fc.nat(1)));
  const actors = fc.array(actor, { maxLength: 20, size: "max" });
  return check(
    fc.asyncProperty(
      fc.scheduler(),
      capacities,
      actors,
      async (scheduler, capacities, actors) => {
        const byName = (make, some = names) =>
          Object.fromEntries(some.map((name, at) => [name, make(name, at)]));
        const channels = byName((_, at) => new Channel(capacities[at]));
        const [sent, received] = [byName(() => []), byName(() => [])];
        const controllers = [0, 1, 2].map(watchedController);
        let [items, calls, started] = [0, 0, 0];

        async function act({ role, from, signal: index }) {
          const { signal, abort } = controllers[index];
          const [name] = from;
          const call = calls++;
          const record = ({ kind, value }) =>
            received[kind].push({ call, value });
          if (role === "abort") abort("stop");
          else if (role === "send") {
            const item = items++;
            await channels[name].send(item, { signal }).map(() =>
              sent[name].push(item)
            );
          } else if (role === "recv") {
            (await channels[name].recv({ signal }))
              .inspect((value) => record({ kind: name, value }));
          } else {
            const some = byName((name) => channels[name], from);
            (await Channel.select(some, { signal })).inspect(record);
          }
        }

        await interleave(
          scheduler,
          actors.map(async (actor) => {
            await pause(scheduler);
            await ticks(actor.delay);
            const acting = act(actor).catch((thrown) =>
              assertEquals(thrown, "stop")
            );
            if (++started === actors.length) {
              for (const name of names) channels[name].close();
            }
            await acting;
          }),
        );
        for (const name of names) {
          const taken = received[name].sort((a, b) => a.call - b.call)
            .map(({ value }) => value);
          while (channels[name].size > 0) {
            taken.push(
              channels[name].tryRecv().value,
            );
          }
          assertEquals(taken, sent[name].sort((a, b) => a - b));
        }
        assert(controllers.every(({ listeners }) => listeners.size === 0));
      },
    ),
    { numRuns: 150 },
  );
});
