// Parts: small, large.
import { Cache } from "@ochre/std";
import { LRUCache } from "lru-cache";
import { strictEqual } from "node:assert";
import { liveBytes, race, report, wants } from "../harness.ts";
import {
  built,
  type Key,
  KEY_KINDS,
  MAX_REFILLED,
  randomIntegers,
  type Size,
  SIZES,
} from "../keys.ts";

// Apart, so that its scratch arrays are gone before anything is weighed.
function repeatingKeys(items: number, kind: keyof typeof KEY_KINDS): Key[] {
  const pool = randomIntegers(items / 2).map<Key>(KEY_KINDS[kind]);
  return randomIntegers(items * 2).slice(items).map((n) =>
    pool[n % pool.length]
  );
}

/** Reads through a cache that has room for half of the keys in use. */
async function readThrough(
  { items, label, rounds }: Size,
  kind: keyof typeof KEY_KINDS,
  ttl?: number,
) {
  const keys = repeatingKeys(items, kind);
  const maxSize = items / 4;
  function ours() {
    const cache = new Cache<Key, number>({ maxSize, ttl });
    let sum = 0;
    for (let i = 0; i < items; i++) {
      const hit = cache.get(keys[i]);
      if (hit.isSome()) sum += hit.value;
      else cache.insert(keys[i], i);
    }
    return { cache, sum };
  }
  function theirs() {
    const cache = new LRUCache<Key, number>({ max: maxSize, ttl: ttl ?? 0 });
    let sum = 0;
    for (let i = 0; i < items; i++) {
      const hit = cache.get(keys[i]);
      if (hit !== undefined) sum += hit;
      else cache.set(keys[i], i);
    }
    return { cache, sum };
  }
  const what = `${kind} keys${ttl ? " and a `ttl`" : ""}, ${label}`;
  const work = `Cache get and insert with eviction, ${what}`;
  if (items <= MAX_REFILLED) {
    await race({
      work,
      items,
      rounds,
      ours: () => ours().sum,
      against: [{ atMost: 1.2, peers: { "lru-cache": () => theirs().sum } }],
    });
  }

  // Ours comes last, when the garbage collector has the most to do.
  const bare = liveBytes();
  const [peer, peerTime, withPeer] = built(theirs);
  const [own, ourTime, withBoth] = built(ours);
  strictEqual(own.sum, peer.sum, work);
  if (items > MAX_REFILLED) {
    report({
      work,
      unit: "ns",
      ours: ourTime * 1e6 / items,
      peer: { name: "lru-cache", value: peerTime * 1e6 / items },
      atMost: 1.2,
    });
  }
  // With a `ttl`, timers keep earlier caches alive, which spoils the weighing.
  if (ttl) return;
  report({
    work: `Cache memory, ${what}`,
    unit: "B",
    ours: (withBoth - withPeer) / maxSize,
    peer: { name: "lru-cache", value: (withPeer - bare) / maxSize },
  });
}

for (const [name, size] of Object.entries(SIZES)) {
  if (!wants(name)) continue;
  await readThrough(size, "number");
  await readThrough(size, "string");
  await readThrough(size, "number", 60_000);
}
