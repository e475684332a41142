import { Err, Ok } from "@ochre/std/result";
import {
  Channel,
  Mutex,
  OnceCell,
  RwLock,
  SafeMap,
  Semaphore,
  TaskGroup,
} from "@ochre/std/sync";
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import {
  interleave,
  pause,
  ticks,
  watchedController,
} from "../support/async.ts";
import { check } from "../support/property.ts";

const RUNS = { numRuns: 120 };
const ABORTED = "aborted";
const THROWN = "thrown";

// The scheduler orders whole steps. An actor also aborts one of the shared
// signals a few ticks after its own step, which races the hand-overs between.
const cast = (fields = {}) =>
  fc.array(
    fc.record({
      signal: fc.nat(4),
      aborts: fc.nat(12),
      delay: fc.nat(4),
      throws: fc.boolean(),
      ...fields,
    }),
    { minLength: 2, maxLength: 8, size: "max" },
  );

/** Runs `act` for each actor, with aborts at any point, and checks for leaks. */
async function play(scheduler, actors, act, others = []) {
  const controllers = Array.from({ length: 3 }, watchedController);
  const abort = (index) => controllers[index]?.abort(ABORTED);
  await interleave(scheduler, [
    ...others,
    pause(scheduler).then(() => abort(0)),
    ...actors.map(async (actor, id) => {
      const work = async () => {
        await pause(scheduler);
        ticks(actor.delay).then(() => abort(actor.aborts));
      };
      await pause(scheduler);
      const signal = controllers[actor.signal]?.signal;
      try {
        await act({ ...actor, id, signal, work });
      } catch (thrown) {
        const isExpected = thrown === THROWN ||
          thrown === ABORTED && signal.aborted;
        if (!isExpected) throw thrown;
      }
    }),
  ]);
  for (const { listeners } of controllers) assertEquals(listeners.size, 0);
}

// How to make each lock, how many may share it, and its two ways to hold it.
const LOCKS = {
  Mutex: [() => new Mutex(), 1, "with", "with"],
  RwLock: [() => new RwLock(), Infinity, "withRead", "withWrite"],
  Semaphore: [() => new Semaphore(2), 2, "with", "with"],
};

for (const [name, [make, room, ...methods]] of Object.entries(LOCKS)) {
  Deno.test(`${name} excludes and keeps order in any interleaving`, () =>
    check(
      fc.asyncProperty(
        fc.scheduler(),
        cast({ method: fc.constantFrom(...methods) }),
        async (scheduler, actors) => {
          const lock = make();
          const inside = new Set();
          const [asked, entered] = [[], []];
          await play(scheduler, actors, (actor) => {
            asked.push(actor.id);
            return lock[actor.method](async () => {
              entered.push(actor.id);
              inside.add(actor);
              const writes = [...inside].some((a) => a.method === "withWrite");
              assert(inside.size <= (writes ? 1 : room));
              await actor.work();
              inside.delete(actor);
              if (actor.throws) throw THROWN;
            }, { signal: actor.signal });
          });
          assertEquals(entered, asked.filter((id) => entered.includes(id)));
          const isFree = lock.tryLock?.().isSome() ??
            lock.tryWrite?.().isSome() ?? lock.available === room;
          assert(isFree, "A permit was lost");
        },
      ),
      RUNS,
    ));
}

Deno.test("Channel loses, doubles and reorders no item in any interleaving", () =>
  check(
    fc.asyncProperty(
      fc.scheduler(),
      fc.nat(2),
      cast({ role: fc.constantFrom("send", "send", "trySend", "recv") }),
      async (scheduler, capacity, actors) => {
        const channel = new Channel(capacity);
        const [offered, accepted, received] = [[], new Set(), []];
        const closing = (async () => {
          for (let n = 0; n < 6; n++) await pause(scheduler);
          channel.close();
        })();
        await play(scheduler, actors, async ({ id, role, signal, work }) => {
          for (const item of [`${id}a`, `${id}b`]) {
            if (role === "recv") {
              received.push(...(await channel.recv({ signal })).toArray());
            } else {
              offered.push(item);
              const result = await channel[role](item, { signal });
              if (result.isOk()) accepted.add(item);
            }
            assert(channel.size <= capacity);
            await work();
          }
        }, [closing]);
        for await (const item of channel) received.push(item);
        assertEquals(received, offered.filter((item) => accepted.has(item)));
      },
    ),
    RUNS,
  ));

Deno.test("TaskGroup stays structured in any interleaving", () =>
  check(
    fc.asyncProperty(
      fc.scheduler(),
      fc.record({
        limit: fc.integer({ min: 1, max: 3 }),
        cancelOnError: fc.boolean(),
      }),
      cast({ role: fc.constantFrom("ok", "ok", "ok", "fail", "cancel") }),
      async (scheduler, options, actors) => {
        const group = new TaskGroup(options);
        const [started, results] = [[], []];
        let running = 0;
        await play(scheduler, actors, async (actor) => {
          const place = results.length;
          const failure = actor.throws ? "Threw" : "Err";
          results.push(group.go(async (signal) => {
            assert(!signal.aborted && !group.isCancelled());
            started.push(place);
            assert(++running <= options.limit);
            await actor.work();
            running--;
            if (actor.role === "cancel") group.cancel();
            if (actor.role !== "fail") return Ok(place);
            if (actor.throws) throw THROWN;
            return Err({ kind: "Err" });
          }, { signal: actor.signal }));

          const result = await results[place];
          if (!started.includes(place)) {
            assertEquals(result.error.kind, "Aborted");
            assert(group.isCancelled() || actor.signal.aborted);
          } else if (actor.role === "fail") {
            assertEquals(result.error.kind, failure);
            assertEquals(result.error.cause, actor.throws ? THROWN : undefined);
          } else assertEquals(result, Ok(place));
          await group.wait();
          assertEquals(running, 0);
        });
        assertEquals(started, started.toSorted());
        assertEquals(await group.wait(), await Promise.all(results));
        assertEquals(await group.stream().count(), actors.length);
        const { queued, succeeded, failed } = group.stats;
        assertEquals([queued, succeeded + failed], [0, actors.length]);
      },
    ),
    RUNS,
  ));

Deno.test("OnceCell succeeds once in any interleaving", () =>
  check(
    fc.asyncProperty(fc.scheduler(), cast(), async (scheduler, actors) => {
      const cell = new OnceCell();
      const made = [];
      let running = 0;
      await play(scheduler, actors, async ({ id, signal, throws, work }) => {
        const value = await cell.getOrInit(async () => {
          assertEquals(++running, 1);
          await work();
          running--;
          if (throws) throw THROWN;
          made.push(id);
          return id;
        }, { signal });
        assertEquals(made, [value]);
      });
      assertEquals(cell.get().toArray(), made);
    }),
    RUNS,
  ));

Deno.test("SafeMap loses no update in any interleaving", () =>
  check(
    fc.asyncProperty(
      fc.scheduler(),
      cast({
        key: fc.nat(1),
        method: fc.constantFrom("update", "update", "getOrInsertWith"),
      }),
      async (scheduler, actors) => {
        const map = new SafeMap();
        const counts = [0, 0];
        await play(scheduler, actors, (actor) =>
          map[actor.method](actor.key, async (old) => {
            await actor.work();
            if (actor.throws) {
              throw THROWN;
            }
            counts[actor.key]++;
            return (old?.unwrapOr(0) ?? 0) + 1;
          }, { signal: actor.signal }));
        assertEquals(
          [0, 1].map((key) =>
            map.get(key).unwrapOr(0)
          ),
          counts,
        );
      },
    ),
    RUNS,
  ));
