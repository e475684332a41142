import fc from "fast-check";
import { AsyncResult, Cache, Err, None, Ok, Some } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertRejects,
  assertThrows,
  fail,
} from "@std/assert";
import { inspect } from "node:util";
import {
  deferred,
  interleave,
  pause,
  reasonOf,
  settle,
  watchedController,
  withFakeClock,
} from "../support/async.ts";
import { check } from "../support/property.ts";
import { checkModel, item, same } from "./support.ts";

for (const [maxSize, ttl] of [[3, Infinity], [Infinity, 10], [3, 10], [1, 0]]) {
  Deno.test(`Cache behaves as a list, with maxSize ${maxSize} and ttl ${ttl}`, () =>
    withFakeClock((clock) => {
      const expire = (model) =>
        model.rows = model.rows.filter(({ end }) => end > clock.now);
      const take = (model, key) => {
        const at = model.rows.findIndex((row) => same(row.key, key));
        return at < 0 ? None : Some(model.rows.splice(at, 1)[0]);
      };
      const valueOf = (row) => row.map(({ value }) => value);
      const pairsOf = (model) => model.rows.map((row) => [row.key, row.value]);
      checkModel({
        setup: () => ({
          real: { cache: new Cache({ maxSize, ttl }) },
          model: { rows: [] },
        }),
        commands: {
          insert: [item, item, ({ cache }, model, key, value) => {
            assertEquals(cache.insert(key, value), valueOf(take(model, key)));
            model.rows.push({ key, value, end: clock.now + ttl });
            model.rows = model.rows.slice(-maxSize);
          }],
          get: [item, ({ cache }, model, key) => {
            const row = take(model, key).inspect((row) => model.rows.push(row));
            assertEquals(cache.get(key), valueOf(row));
          }],
          remove: [item, ({ cache }, model, key) => {
            assertEquals(cache.remove(key), valueOf(take(model, key)));
          }],
          contains: [item, ({ cache }, { rows }, key) => {
            const isThere = rows.some((row) => same(row.key, key));
            assertEquals(cache.contains(key), isThere);
          }],
          wait: [fc.nat(6), (_real, _model, time) => clock.now += time],
          clone: [(real) => real.cache = real.cache.clone()],
          clear: [fc.nat(4), ({ cache }, model, chance) => {
            if (chance > 0) return;
            cache.clear();
            model.rows = [];
          }],
        },
        // On copies, so that the next command finds expired entries in place.
        compare({ cache }, model) {
          expire(model);
          assertEquals(cache.clone().size, model.rows.length);
          assertEquals([...cache.clone()], pairsOf(model));
        },
      });
    }));
}

Deno.test("Cache evicts an expired entry before a live one, and starts no timer", () =>
  withFakeClock((clock) => {
    const cache = Cache.from([["old", 1]], { maxSize: 2, ttl: 10 });
    clock.now = 5;
    cache.insert("new", 2);
    cache.get("old");
    clock.now = 10;
    cache.insert("newest", 3);
    assertEquals(cache.toJSON(), [["new", 2], ["newest", 3]]);
  }));

Deno.test("Cache compares keys by its key function", async () => {
  const cache = new Cache({ key: String, maxSize: 1 });
  const loads = [Ok, fail].map((load) => cache.getOrLoad([0, 1], load));
  assertEquals(await Promise.all(loads), [Ok([0, 1]), Ok([0, 1])]);
  assertEquals(cache.clone().insert([0, 1], "b"), Some([0, 1]));
  cache.insert([2, 3], "c");
  assertEquals([cache.contains([0, 1]), [...cache]], [false, [[[2, 3], "c"]]]);
  assertThrows(() => new Cache({ key: Object }).get(1), TypeError, "primitive");
});

Deno.test("Cache can be used and changed while it is iterated", () => {
  const cache = Cache.from([["a", 1], ["b", 2]], { maxSize: 2 });
  const seen = cache.iter().inspect(([key]) => {
    cache.get(key);
    cache.insert(key + key, 0);
  });
  assertEquals(seen.collect(), [["a", 1], ["b", 2]]);
});

Deno.test("Cache prints, compares and stores its contents, whatever their use", () => {
  const [a, b] = [0, 1].map(() => Cache.from([[1n, "x"], [2n, "y"]]));
  b.get(1n);
  assertEquals(a, b);
  assert(a.equals(b));
  assertEquals(`${a}`, 'Cache{1n => "x", 2n => "y"}');
  assertEquals(inspect(b), "Cache{2n => 'y', 1n => 'x'}");
  assertEquals([...Cache.from(JSON.parse(JSON.stringify(b)))], [...b]);
  b.insert(1n, "z");
  assertNotEquals(a, b);
  assertFalse(a.equals(b));
});

Deno.test("Cache refuses a size or a time that makes no sense", () => {
  for (const maxSize of [0, -1, 1.5, NaN, "1", null]) {
    assertThrows(() => new Cache({ maxSize }), RangeError, "maxSize");
  }
  for (const ttl of [-1, NaN, "1", null]) {
    assertThrows(() => new Cache({ ttl }), RangeError, "ttl");
  }
  assertThrows(() => new Cache(100), TypeError, "options");
  assertThrows(() => new Cache().getOrLoad(1, Ok(1)), TypeError, "a function");
});

Deno.test("Cache.getOrLoad() takes each form of Result, and nothing else", async () => {
  const cache = new Cache();
  const forms = [
    Ok,
    (n) => Promise.resolve(Ok(n)),
    (n) => AsyncResult.from(Ok(n)),
  ];
  for (const [key, load] of forms.entries()) {
    assertEquals(await cache.getOrLoad(key, load), Ok(key));
    assertEquals(await cache.getOrLoad(key, fail), Ok(key));
  }
  for (const load of [() => 1, () => Promise.resolve(1)]) {
    await assertRejects(() => cache.getOrLoad("a", load), TypeError, "Result");
  }
  assertEquals(cache.size, 3);
});

Deno.test("Cache.getOrLoad() shares a failure, and does not keep it", async () => {
  const cache = new Cache();
  const both = (load) => [load, fail].map((f) => cache.getOrLoad("a", f));
  assertEquals(await Promise.all(both(() => Err(1))), [Err(1), Err(1)]);
  const throwers = [() => Promise.reject("boom"), () => {
    throw "boom";
  }];
  for (const load of throwers) {
    assertEquals(await Promise.all(both(load).map(reasonOf)), ["boom", "boom"]);
  }
  assertEquals(await Promise.all(both(() => Ok())), [Ok(), Ok()]);
  assertEquals(cache.get("a"), Some(undefined));
});

Deno.test("Cache.getOrLoad() goes on when a caller aborts", async () => {
  const cache = new Cache();
  const { signal, abort, listeners } = watchedController();
  const slow = deferred();
  const first = cache.getOrLoad("a", () => slow.promise, { signal });
  const second = cache.getOrLoad("a", fail);
  // Nobody is left to hear of this one, which must not go unhandled.
  const alone = cache.getOrLoad("b", () => slow.promise.then(fail), { signal });
  abort("stop");
  const late = cache.getOrLoad("c", fail, { signal });
  for (const wait of [first, alone, late]) {
    const { kind, cause } = await wait.unwrapErr();
    assertEquals([kind, cause], ["Aborted", "stop"]);
  }
  slow.resolve(Ok(1));
  await settle();
  assertEquals([await second, [...cache], listeners.size], [
    Ok(1),
    [["a", 1]],
    0,
  ]);
});

Deno.test("Cache discards a load that a write overtakes", async () => {
  const writes = [
    [(cache) => cache.insert("a", "direct"), "direct", "direct"],
    [(cache) => cache.remove("a"), "stale", "fresh"],
    [(cache) => cache.clear(), "stale", "fresh"],
  ];
  for (const [write, early, late] of writes) {
    const cache = new Cache();
    const [stale, fresh] = [deferred(), deferred()];
    const before = cache.getOrLoad("a", () => stale.promise);
    write(cache);
    const after = cache.getOrLoad("a", () => fresh.promise);
    stale.resolve(Ok("stale"));
    assertEquals(await before, Ok(early));
    const joined = cache.getOrLoad("a", fail);
    fresh.resolve(Ok("fresh"));
    assertEquals([await after, await joined], [Ok(late), Ok(late)]);
    assertEquals(cache.get("a"), Some(late));
  }
  const cache = new Cache();
  await cache.getOrLoad("a", (key) => Ok(cache.remove(key)));
  assert(cache.isEmpty());
});

Deno.test("Cache counts an entry's life from the end of its load", () =>
  withFakeClock(async (clock) => {
    const cache = new Cache({ ttl: 10 });
    await cache.getOrLoad("a", () => Ok(clock.now = 100));
    clock.now = 109;
    assertEquals(await cache.getOrLoad("a", fail), Ok(100));
    clock.now = 110;
    assertEquals(await cache.getOrLoad("a", () => Ok(110)), Ok(110));
  }));

Deno.test("Cache never gives what was loaded before an earlier removal", () =>
  check(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(fc.constantFrom("read", "read", "fail", "change")),
      async (scheduler, roles) => {
        const cache = new Cache();
        let version = 0;
        await interleave(
          scheduler,
          roles.map(async (role) => {
            await pause(scheduler);
            if (role === "change") return version++, cache.remove("a");
            const atCall = version;
            const result = await cache.getOrLoad(
              "a",
              () =>
                pause(scheduler).then(() =>
                  (role === "fail" ? Err : Ok)(atCall)
                ),
            );
            assert(result.unwrapOrElse((at) => at) >= atCall);
          }),
        );
        assertEquals(cache.get("a").unwrapOr(version), version);
      },
    ),
    { numRuns: 60 },
  ));
