// Imports of types count like any other.
import { assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { pathOf } from "../../scripts/_project.ts";
import { importsOf, libraryFiles } from "./source.ts";

// From the ground up. A room is `name.ts` with `_internal/name/`, or `name/`.
const FLOORS = [
  ["base", "errors", "cmp", "host"],
  ["option", "result"],
  ["iter", "async_result", "text"],
  ["collections", "async_iter"],
  ["sync", "primitives", "fp"],
  ["fs"],
  ["mod"],
];

// Each pair converts to each other. A circle has to stay inside one of them.
const PAIRS = [
  /^_internal\/(option|result)\//,
  /^_internal\/fs\/(file|dir)\.ts$/,
];

// Rooms that import each other. Base's helpers make errors, which use base to
// check and print.
const ROOM_PAIRS = ["option,result", "base,errors"];

const roomOf = (path) => path.match(/^(?:_internal\/)?([^/.]+)/)[1];

function floorOf(path) {
  const floor = FLOORS.findIndex((rooms) => rooms.includes(roomOf(path)));
  if (floor < 0) throw new Error(`Cannot place ${path}: it is on no floor`);
  return floor;
}

/** The public file behind a private one: `a.ts` for `_a/b.ts` or `_internal/a/b.ts`. */
function frontOf(path) {
  return path.match(/^(.*?)_(?:internal\/)?(\w+)[/.]/)?.slice(1).join("")
    .concat(".ts");
}

/** The sets of nodes that reach each other along `[from, to]` edges. */
function circlesIn(edges) {
  const next = Map.groupBy(edges, ([from]) => from);
  const reach = new Map([...next].map(([node, own]) => {
    const reached = new Set(own.map(([, to]) => to));
    for (const it of reached) {
      next.get(it)?.forEach(([, to]) => reached.add(to));
    }
    return [node, reached];
  }));
  const circles = [...reach].map(([node, reached]) =>
    [...reached].filter((other) => reach.get(other)?.has(node)).sort()
  ).filter((circle) => circle.length > 0);
  return [...new Map(circles.map((it) => [`${it}`, it])).values()];
}

/** What is wrong with a list of `[importer, imported]` paths. */
function faultsIn(imports) {
  const rooms = imports.map((edge) => edge.map(roomOf))
    .filter(([from, to]) => from !== to);
  return [
    ...imports.filter(([from, to]) => floorOf(to) > floorOf(from))
      .map(([from, to]) => `${from} imports ${to} from above`),
    ...imports.filter(([from, to]) =>
      /(^|\/)_/.test(from) && to === frontOf(from)
    )
      .map(([from, to]) => `${from} imports ${to}, which it serves`),
    ...circlesIn(imports)
      .filter((files) =>
        !PAIRS.some((pair) => files.every((it) => pair.test(it)))
      )
      .map((files) => `a circle of files: ${files.join(", ")}`),
    ...circlesIn(rooms).filter((names) => !ROOM_PAIRS.includes(`${names}`))
      .map((names) => `a circle of rooms: ${names.join(", ")}`),
  ];
}

Deno.test("Imports run downward and inward, and make no circle", () => {
  const imports = libraryFiles.flatMap((file) =>
    importsOf(file).filter((path) => path.endsWith(".ts"))
      .map((path) => [file, path])
  );
  assertEquals(faultsIn(imports), []);
});

Deno.test("Each kind of wrong import is noticed", () => {
  const samples = [
    [
      [["_internal/iter/a.ts", "fs.ts"]],
      "_internal/iter/a.ts imports fs.ts from above",
    ],
    [
      [["_internal/iter/a.ts", "iter.ts"]],
      "_internal/iter/a.ts imports iter.ts, which it serves",
    ],
    [
      [["fp/_a/b.ts", "fp/a.ts"]],
      "fp/_a/b.ts imports fp/a.ts, which it serves",
    ],
    [
      [["fp/a.ts", "fp/b.ts"], ["fp/b.ts", "fp/a.ts"]],
      "a circle of files: fp/a.ts, fp/b.ts",
    ],
    [
      [["fp/a.ts", "sync/b.ts"], ["sync/c.ts", "fp/d.ts"]],
      "a circle of rooms: fp, sync",
    ],
  ];
  for (const [imports, fault] of samples) {
    assertEquals(faultsIn(imports), [fault]);
  }
});

Deno.test("The root has one private entry", () => {
  const names = readdirSync(pathOf("")).filter((name) => name.startsWith("_"));
  assertEquals(names, ["_internal"]);
});
