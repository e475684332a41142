import type { Row } from "./rows.ts";

/** A section of the performance page. */
export interface Area {
  title: string;
  /** Files in suites/, without the extension. Those named `.node` run on Node. */
  suites: string[];
  /** What the figures come to. Check it when they change. */
  inShort: string;
  /** What a reader needs to know to judge the rows. */
  notes: string;
  /** Lines that stand for several rows, each with a pattern for `WORK / PEER`. */
  folds?: Record<string, RegExp>;
  isCharted?: boolean;
  /** More flags for Deno's V8. The notes say why. */
  v8Flags?: string[];
}

export interface MeasuredArea extends Area {
  rows: Row[];
}

export const AREAS: Area[] = [
  {
    title: "Option and Result",
    suites: ["result"],
    inShort:
      "A chain is level with neverthrow's, and an early return far faster.",
    notes: "About a quarter of the inputs end in an `Err`.",
  },
  {
    title: "Bundles",
    suites: ["bundle"],
    inShort:
      "A result costs what neverthrow's does; sequences and files cost much more.",
    notes:
      "Minified by esbuild and gzipped, from the source as JSR serves it. " +
      "esbuild keeps a namespace whole, and `Bytes` brings `AsyncIter` for its " +
      "streams. `Pool` does too, so a worker's bundle should call `serveTasks`.",
  },
  {
    title: "Start-up",
    suites: ["import"],
    inShort:
      "On Node, level with es-toolkit. On Deno several times slower, so import a subpath.",
    notes:
      "What an import adds to a process whose caches are warm. Deno loads the " +
      "source, and pays for each of its modules; Node loads the npm package, " +
      "which has a few chunks. A subpath loads only its part.",
  },
  {
    title: "Iter",
    suites: ["iter", "iter_summaries", "iter_limits"],
    inShort:
      "On average three times as fast as the best library, and half as fast as a hand-written loop.",
    folds: {
      "each pipeline, beside a loop":
        /^(?!geometric).*, 100,000 items \/ hand-written loop$/,
      "each pipeline, beside a library": /^(?!geometric).*, 100,000 items \//,
      "the top ten by a key": /^the top ten/,
      "`foldBy`": /^`foldBy`/,
      "pipelines of 20 items": /, 20 items/,
      "pipelines with the fuser off": /, fuser off/,
      "first runs, and 5,000 pipelines in rotation": /^a first run|in rotation/,
    },
    notes:
      "The pipelines together use every adapter and every way of consuming. " +
      "Each is compared with a loop written by hand, and with the fastest of " +
      "Array methods, lodash, es-toolkit, remeda, iterare and the built-in " +
      "iterator helpers that can do its work. Every library first runs all " +
      "the pipelines, as in a real program. Spreading and `new Set` call " +
      "`next` for each item, which they spare an array, and so lose to a peer, as do `chunks` and `intersperse`. " +
      "`tryFold` and `combinations` are furthest from a loop, because they make an object for each item. The rows for 20 items " +
      "are of a shape that has [earned its loop](architecture.md#two-engines).",
  },
  {
    title: "Collections",
    suites: ["collections"],
    inShort:
      "Close to the built-ins and the best packages, with a price for `Option` on reads.",
    folds: {
      "Heap push and pop": /^Heap push/,
      "the least ten of a Heap, which keeps them": /^the least ten/,
      "Deque, filled and drained": /filled, then/,
      "Deque, kept short": /^Deque as a queue/,
      "counting words with `entry`": /^counting words/,
      "Vec push and get": /^Vec (push|get)/,
      "HashMap insert and get": /^HashMap (insert|get)/,
      "memory once drained": /once drained/,
      "memory of each collection": /memory/,
    },
    notes:
      "Each line covers 200,000 items and 2 million. The heaps compared are mnemonist's, js-sdsl's and tinyqueue. Once a " +
      "read has given `None`, V8 no longer optimises its `Some` away. " +
      "`HashMap.insert` looks twice, to return the old value.",
  },
  {
    title: "Cache and SortedMap",
    suites: ["cache", "sorted", "sorted_large_numbers", "sorted_large_strings"],
    inShort:
      "`Cache` is near lru-cache. `SortedMap` is faster and smaller than its peers, except on ranges of numbers.",
    folds: {
      "Cache get and insert, with eviction and a `ttl`": /^Cache.*ttl/,
      "Cache get and insert, with eviction": /^Cache get/,
      "Cache memory": /^Cache memory/,
      "SortedMap get": /^SortedMap get/,
      "SortedMap insert and remove": /^SortedMap (insert|remove)/,
      "SortedMap range, number keys": /^SortedMap range.*number/,
      "SortedMap range, string keys": /^SortedMap range/,
      "SortedMap memory": /^SortedMap memory/,
    },
    notes:
      "Each line covers 200,000 items and 2 million. Keys come in random order, and about half of a cache's reads miss. With " +
      "a `ttl`, `Cache` reads the clock at every hit and write; lru-cache " +
      "reuses a reading until a timer fires. A range is folded through an " +
      "`Iter` of pairs, against sorted-btree's `forRange` callback, and timed for each pair.",
  },
  {
    title: "Async",
    suites: ["async_result", "async_iter", "sync"],
    inShort: "Faster than neverthrow, p-map, p-limit and async-mutex.",
    folds: {
      "an AsyncResult chain": /^an AsyncResult chain/,
      "a lock or a channel in a loop that never waits, with a signal":
        /never waits/,
    },
    notes: "The tasks are trivial, so the times are those of the machinery.",
  },
  {
    title: "Files",
    suites: ["fs", "fs.node"],
    inShort:
      "Lines are faster than readline's. On small files the checks cost up to several times the bare call.",
    folds: {
      "`lines` and `linesSync` over a million lines": /over a million lines/,
      "live memory added by `lines()` on a 1 GB file": /^live memory/,
      "reading 4 kB": /^`read.* 4 kB/,
      "reading 1 MB or 20 MB": /^`read/,
      "copying 4 kB": /^`copy.* 4 kB/,
      "copying 1 MB or 20 MB": /^`copy/,
      "writing 4 kB over a file": /^`write/,
      "appending 200 lines at once, in order": /200 at once/,
      "appending a line": /^`append/,
    },
    notes:
      "Each line covers Deno and Node, sync and async. Files are in the system's temporary folder, and in its cache. Unlike " +
      "the runtime's own calls, `read` checks the size and the encoding, and " +
      "`copy` never shows a partial file; on small files that is most of the time. " +
      "`write` also keeps the mode and the owner, and it and `append` look " +
      "where a link leads. " +
      "Large reads mostly wait for fresh memory, on either side by turns, " +
      "hence their wide ranges.",
  },
  {
    title: "Walking and globbing",
    suites: ["walk", "walk.node"],
    inShort:
      "Globs are level with tinyglobby's. Walks are a little behind fdir on Node.",
    folds: {
      "walks on Node": /^`walk.*on Node/,
      "walks on Deno": /^`walk/,
      "globs on Node": /^`glob.*on Node/,
      "globs on Deno": /^`glob/,
    },
    notes: "A walk streams a `Result` for each entry, and bounds how far it " +
      "reads ahead. fdir gives bare paths, and reads everything at once.",
  },
  {
    title: "Streams",
    suites: ["streams", "streams.node"],
    inShort:
      "Lines and gzip are about twice as fast as readline, and JSON Lines level.",
    folds: {
      "`lines()` with `oks` or `tryProcess`, on Node": /^`lines.*on Node/,
      "`lines()` with `oks` or `tryProcess`, on Deno": /^`lines/,
      "`Bytes.lines` of a file's chunks": /^`Bytes.lines/,
      "gunzip and lines, beside web streams": /^`gunzip.*web streams/,
      "gunzip and lines, beside zlib": /^`gunzip/,
      "`gzipChunks` from file to file": /^`gzip/,
      "`Bytes.jsonLines`": /jsonLines/,
      "live memory added by a gzip that holds 2 GB": /^live memory/,
    },
    notes: "The lines are JSON, of about 40 bytes each, in a cached file.",
  },
  {
    title: "Pool",
    suites: ["pool", "pool.node"],
    inShort:
      "Heavy work scales with the cores, and tiny tasks are far faster than on piscina.",
    folds: {
      "CPU-heavy tasks on 2 workers": /CPU-heavy/,
      "clusters of heavy tasks among tiny ones": /^clusters/,
      "live memory during `Pool.map` over 10 million items": /^live memory/,
      "results that wait for a slow reader, when 128 kB ones follow tiny ones":
        /slow reader/,
    },
    notes: "piscina and tinypool run on Node, with their default settings.",
  },
  {
    title: "Strings, numbers and bytes",
    suites: ["primitives", "codecs.node", "hash", "hash.node"],
    inShort: "Codecs and hashes run at about the speed of the runtime's own.",
    folds: {
      "`Int.parse` of the fields of a text": /fields of a text/,
      "Hex and Base64 on Deno": /`Uint8Array`$/,
      "Hex and Base64 on Node": /`Buffer`/,
      "Base32": /^`Base32/,
      "`unzlib` and `inflate`": /unzlib|inflate/,
      "gzip, gunzip, zlib and deflate": /^`Compress/,
      "hashes of 8 MB": /of 8 MB/,
      "SHA-256 of 64 bytes, beside `node:crypto`": /64 bytes.*node:crypto/,
      "SHA-256 of 64 bytes, beside the library that it calls": /64 bytes/,
    },
    notes:
      "Each function is compared with what people use instead. Hashes of less " +
      "than 512 bytes stay in JavaScript. " +
      "V8 keeps a small number inside the string that `String(n)` makes of it, " +
      "so on those `Number()` reads no digit. `unzlib` and `inflate` also check " +
      "that the data is whole, which Deno's stream does not.",
  },
  {
    title: "Linear time",
    suites: ["primitives_linear"],
    inShort: "No function of strings or bytes takes quadratic time.",
    folds: {
      "the least linear function of each group": /least linear/,
    },
    notes:
      "The time for each byte at 10 MB over that at 1 MB, for the worst function " +
      "of each group: about 1 if it is linear, and 10 if it is quadratic. " +
      "V8's pool of large pages is raised from 32 MB to 1 GB here, or only the " +
      "larger size would pay the system for fresh memory.",
    v8Flags: ["--max-large-page-pool-size=1024"],
    isCharted: false,
  },
  {
    title: "The functional toolkit",
    suites: ["fp"],
    inShort: "As fast as remeda, es-toolkit, lodash and Effect, or faster.",
    folds: {
      "`pipe` and `flow`, of 2 to 12 steps": /`pipe`|`flow`/,
      "a `memoize` hit": /`memoize`/,
      "chains and generators of `Task`": /Task.* \/ Effect$/,
    },
    notes:
      "Several pipelines share each library's call sites, as they do in a program.",
  },
  {
    title: "The checker",
    suites: ["lint"],
    inShort: "Faster than the compiler's own check.",
    notes:
      "Whole runs of `@ochre/lint` on Deno and of TypeScript 6 on Node, with " +
      "`skipLibCheck`. The checker's time includes `deno info`.",
  },
];
