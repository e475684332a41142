import { assertEquals } from "@std/assert";
import { importsOf, libraryFiles } from "./source.ts";

// From the ground up. A room is `name.ts` with `_name/`, or `name/`; each small
// `_name.ts` helper is a room of its own on the first floor.
const FLOORS = [
  ["errors", "cmp", "host"],
  ["option", "result"],
  ["iter", "async_result", "text"],
  ["collections", "async_iter"],
  ["sync", "primitives", "fp"],
  ["fs"],
  ["mod"],
];

// They convert to each other.
const ALLOWED_CIRCLE = "option,result";

function roomOf(path) {
  const [first] = path.split("/");
  const name = first.replace(/^_|\.ts$/g, "");
  const isHelper = /^_.*\.ts$/.test(first) && !FLOORS[0].includes(name);
  return isHelper ? first : name;
}

function floorOf(room) {
  if (room.endsWith(".ts")) return 0;
  const floor = FLOORS.findIndex((rooms) => rooms.includes(room));
  if (floor < 0) throw new Error(`Cannot place ${room}: it is on no floor`);
  return floor;
}

/** What is wrong with a list of `[importer, imported]` paths. */
function faultsIn(imports) {
  const faults = [];
  const uses = new Map();
  for (const [importer, imported] of imports) {
    const [from, to] = [importer, imported].map(roomOf);
    if (floorOf(to) > floorOf(from)) {
      faults.push(`${importer} imports ${imported} from above`);
    } else if (from !== to && `${[from, to].sort()}` !== ALLOWED_CIRCLE) {
      uses.set(from, new Set(uses.get(from)).add(to));
    }
  }
  for (const [room, used] of uses) {
    const reached = new Set(used);
    for (const next of reached) uses.get(next)?.forEach((r) => reached.add(r));
    if (reached.has(room)) faults.push(`${room} is in a circle`);
  }
  return faults;
}

Deno.test("Imports run downward, and one way within a floor", () => {
  const imports = libraryFiles.flatMap((file) =>
    importsOf(file).filter((path) => path.endsWith(".ts"))
      .map((path) => [file, path])
  );
  assertEquals(faultsIn(imports), []);
});

Deno.test("An import from above, and a circle, are noticed", () => {
  assertEquals(faultsIn([["_iter/run.ts", "fs.ts"]]), [
    "_iter/run.ts imports fs.ts from above",
  ]);
  assertEquals(
    faultsIn([["fp/a.ts", "sync/b.ts"], ["sync/c.ts", "fp/d.ts"]]),
    ["fp is in a circle", "sync is in a circle"],
  );
});
