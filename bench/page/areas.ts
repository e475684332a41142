import type { Row } from "./rows.ts";

/** A section of the performance page. */
export interface Area {
  title: string;
  /** Files in suites/, without the extension. Those named `.node` run on Node. */
  suites: string[];
  /** What the figures come to, without any of them: they change by themselves. */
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
    suites: ["result", "bundle"],
    notes:
      "About a quarter of the inputs end in an `Err`. Bundles are made with esbuild.",
  },
  {
    title: "Start-up",
    suites: ["import"],
    notes:
      "What an import adds to a `deno run` whose caches are warm. The time " +
      "goes into loading modules, Ochre's own and those of " +
      "@noble/hashes and @scure/base. A subpath loads only its part.",
  },
  {
    title: "Iter",
    suites: ["iter", "iter_summaries", "iter_limits"],
    notes:
      "The pipelines together use every adapter and every way of consuming. " +
      "Each is compared with a loop written by hand, and with the fastest of " +
      "Array methods, lodash, es-toolkit, remeda, iterare and the built-in " +
      "iterator helpers that can do its work. Every library first runs all " +
      "the pipelines, as in a real program. Spreading and `new Set` call " +
      "`next` for each item, which they spare an array. The rows for 20 items " +
      "are of a shape that has [earned its loop](architecture.md#two-engines).",
  },
  {
    title: "Collections",
    suites: ["collections"],
    notes:
      "The heaps compared are mnemonist's, js-sdsl's and tinyqueue. Once a " +
      "read has given `None`, V8 no longer optimises its `Some` away. " +
      "`HashMap.insert` looks twice, to return the old value.",
  },
  {
    title: "Cache and SortedMap",
    suites: ["cache", "sorted", "sorted_large_numbers", "sorted_large_strings"],
    notes:
      "Keys come in random order, and about half of a cache's reads miss. With " +
      "a `ttl`, `Cache` reads the clock at every hit and write; lru-cache " +
      "reuses a reading until a timer fires. A range is folded through an " +
      "`Iter` of pairs, against sorted-btree's `forRange` callback, and timed for each pair.",
  },
  {
    title: "Async",
    suites: ["async_result", "async_iter", "sync"],
    notes: "The tasks are trivial, so the times are those of the machinery.",
  },
  {
    title: "Files",
    suites: ["fs", "fs.node"],
    notes:
      "Files are in the system's temporary folder, and in its cache. Unlike " +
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
    notes: "A walk streams a `Result` for each entry, and bounds how far it " +
      "reads ahead. fdir gives bare paths, and reads everything at once.",
  },
  {
    title: "Streams",
    suites: ["streams", "streams.node"],
    notes: "The lines are JSON, of about 40 bytes each, in a cached file.",
  },
  {
    title: "Pool",
    suites: ["pool", "pool.node"],
    notes: "piscina and tinypool run on Node, with their default settings.",
  },
  {
    title: "Strings, numbers and bytes",
    suites: ["primitives", "codecs.node", "hash", "hash.node"],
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
    notes:
      "Several pipelines share each library's call sites, as they do in a program.",
  },
  {
    title: "The checker",
    suites: ["lint"],
    notes:
      "Whole runs of `@ochre/lint` on Deno and of TypeScript 6 on Node, with " +
      "`skipLibCheck`. The checker's time includes `deno info`.",
  },
];
