// Parts: small, large.
import { Cache } from "@ochre/std";
import { LRUCache } from "lru-cache";
import { race, report, wants } from "../harness.ts";
import {
  bytesOf,
  type Key,
  KEY_KINDS,
  randomIntegers,
  type Size,
  SIZES,
} from "../keys.ts";

/** Reads through a cache that has room for half of the keys in use. */
async function readThrough(
  { items, label, rounds }: Size,
  kind: keyof typeof KEY_KINDS,
  ttl?: number,
) {
  const pool = randomIntegers(items / 2).map<Key>(KEY_KINDS[kind]);
  const keys = randomIntegers(items * 2).slice(items).map((n) =>
    pool[n % pool.length]
  );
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
  await race({
    work: `Cache get and insert with eviction, ${what}`,
    items,
    rounds,
    ours: () => ours().sum,
    against: [{ atMost: 1.2, peers: { "lru-cache": () => theirs().sum } }],
  });
  // With a `ttl`, a timer keeps lru-cache alive, so that it cannot be weighed.
  if (ttl) return;
  report({
    work: `Cache memory, ${what}`,
    unit: "B",
    ours: bytesOf(ours) / maxSize,
    peer: { name: "lru-cache", value: bytesOf(theirs) / maxSize },
  });
}

for (const [name, size] of Object.entries(SIZES)) {
  if (!wants(name)) continue;
  await readThrough(size, "string");
  await readThrough(size, "number", 60_000);
  if (name === "small") await readThrough(size, "number");
}
