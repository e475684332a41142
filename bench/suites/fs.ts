import { Buffer } from "node:buffer";
import { once } from "node:events";
import * as fs from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { Dir, type FsError, type Result } from "@ochre/std";
import { liveBytes, race, report, wants } from "../harness.ts";

const onDeno = process.versions.deno !== undefined;
const on = onDeno ? "" : ", on Node";

/** Lines of 5 to 12 words, a few of them not ASCII. */
function prose(lines: number): string {
  const words = "the quick brown fox jumps over a lazy dog by the café".split(
    " ",
  );
  return Array.from(
    { length: lines },
    (_, n) => `${n} ${words.slice(n % 8).join(" ")}\n`,
  ).join("");
}

async function lines(root: Dir): Promise<void> {
  const items = 1_000_000;
  const file = root.file("lines.txt");
  fs.writeFileSync(file.path, prose(items));
  const peers = {
    async "node:readline events"() {
      let total = 0;
      const input = fs.createReadStream(file.path);
      const reader = createInterface({ input, crlfDelay: Infinity });
      await once(reader.on("line", (line) => total += line.length), "close");
      return total;
    },
  };
  const add = (total: number, line: Result<string, FsError>) =>
    total + line.unwrap().length;
  const forms = {
    "lines()": () => file.lines().fold(0, add),
    "linesSync()": () => file.linesSync().fold(0, add),
  };
  for (const [name, ours] of Object.entries(forms)) {
    const work = `\`${name}\` over a million lines${on}`;
    const against = [{ peers, atMost: 1 / 1.5 }];
    await race({ work, items, ours, against, rounds: 7 });
  }
}

async function memory(root: Dir): Promise<void> {
  const file = root.file("large.txt");
  const block = Buffer.from(prose(100_000));
  const blocks = Math.ceil(1e9 / block.length);
  await file.write(Array(blocks).fill(block)).unwrap();
  const before = liveBytes();
  let peak = before;
  await file.lines().stepBy(1_000_000).forEach((line) => {
    line.unwrap();
    peak = Math.max(peak, liveBytes());
  });
  const work = `live memory added by \`lines()\` on a 1 GB file${on}`;
  report({ work, unit: "MB", ours: (peak - before) / 1e6, atMost: 4 });
  file.removeSync().unwrap();
}

const own = onDeno
  ? {
    read: Deno.readTextFile,
    readSync: Deno.readTextFileSync,
    copy: Deno.copyFile,
    copySync: Deno.copyFileSync,
    write: Deno.writeTextFile,
    writeSync: Deno.writeTextFileSync,
    append: (path: string, text: string) =>
      Deno.writeTextFile(path, text, { append: true }),
    appendSync: (path: string, text: string) =>
      Deno.writeTextFileSync(path, text, { append: true }),
    rename: Deno.rename,
    renameSync: Deno.renameSync,
  }
  : {
    read: (path: string) => fs.promises.readFile(path, "utf8"),
    readSync: (path: string) => fs.readFileSync(path, "utf8"),
    copy: fs.promises.copyFile,
    copySync: fs.copyFileSync,
    write: fs.promises.writeFile,
    writeSync: fs.writeFileSync,
    append: fs.promises.appendFile,
    appendSync: fs.appendFileSync,
    rename: fs.promises.rename,
    renameSync: fs.renameSync,
  };

const SIZES = { "4 kB": 100, "1 MB": 24_000, "20 MB": 460_000 };

async function againstOwn(
  work: string,
  ours: () => unknown,
  theirs: () => unknown,
): Promise<void> {
  const against = [{ peers: { "the runtime's call": theirs }, atMost: 1.2 }];
  await race({ work: work + on, items: 1, ours, against });
}

async function read(root: Dir): Promise<void> {
  const file = root.file("read.txt");
  for (const [size, lines] of Object.entries(SIZES)) {
    fs.writeFileSync(file.path, prose(lines));
    await againstOwn(
      `\`read()\` of ${size}`,
      () => file.read().unwrap(),
      () => own.read(file.path),
    );
    await againstOwn(
      `\`readSync()\` of ${size}`,
      () => file.readSync().unwrap(),
      () => own.readSync(file.path),
    );
  }
}

async function copy(root: Dir): Promise<void> {
  const file = root.file("original.txt");
  const { path: to } = root.file("copy.txt");
  const measureAndRemove = () => {
    const { size } = fs.statSync(to);
    fs.unlinkSync(to);
    return size;
  };
  for (const [size, lines] of Object.entries(SIZES)) {
    fs.writeFileSync(file.path, prose(lines));
    await againstOwn(
      `\`copy()\` of ${size}, and removing the copy`,
      () => file.copy(to).unwrap().then(measureAndRemove),
      () => own.copy(file.path, to).then(measureAndRemove),
    );
    await againstOwn(
      `\`copySync()\` of ${size}, and removing the copy`,
      () => (file.copySync(to).unwrap(), measureAndRemove()),
      () => (own.copySync(file.path, to), measureAndRemove()),
    );
  }
}

async function write(root: Dir): Promise<void> {
  const file = root.file("written.txt");
  const temp = `${file.path}.tmp`;
  const text = prose(SIZES["4 kB"]);
  const size = () => fs.statSync(file.path).size;
  const peer = "the runtime's write and rename";
  const races = {
    "`write()`": [
      () => file.write(text).unwrap().then(size),
      () =>
        own.write(temp, text).then(() => own.rename(temp, file.path))
          .then(size),
    ],
    "`writeSync()`": [
      () => (file.writeSync(text).unwrap(), size()),
      () => {
        own.writeSync(temp, text);
        own.renameSync(temp, file.path);
        return size();
      },
    ],
  };
  for (const [name, [ours, theirs]] of Object.entries(races)) {
    const work = `${name} of 4 kB over a file${on}`;
    await race({
      work,
      items: 1,
      ours,
      against: [{ peers: { [peer]: theirs } }],
    });
  }
}

async function append(root: Dir): Promise<void> {
  const file = root.file("log.txt");
  const lines = prose(200).split(/^/m);
  type Append = (line: string) => unknown;
  /** Makes a log, with each of its lines added by `add` in the given way. */
  const log = (how: (add: Append) => unknown, add: Append) => async () => {
    fs.rmSync(file.path, { force: true });
    await how(add);
    return fs.readFileSync(file.path, "utf8");
  };
  const inTurn = async (add: Append) => {
    for (const line of lines) await add(line);
  };
  const atOnce = (add: Append) => Promise.all(lines.map(add));
  const inLoop = (add: Append) => lines.forEach(add);
  const ours: Append = (line) => file.append(line).unwrap();
  // Its own calls would change places, so they have to take turns.
  const theirs = log(inTurn, (line) => own.append(file.path, line));
  const races = {
    "`append()` of a line": [log(inTurn, ours), theirs],
    "`append()` of a line, 200 at once and in order": [
      log(atOnce, ours),
      theirs,
    ],
    "`appendSync()` of a line": [
      log(inLoop, (line) => file.appendSync(line).unwrap()),
      log(inLoop, (line) => own.appendSync(file.path, line)),
    ],
  };
  for (const [work, [ours, peer]] of Object.entries(races)) {
    const against = [{ peers: { "the runtime's call": peer } }];
    await race({ work: work + on, items: lines.length, ours, against });
  }
}

await using root = await Dir.temp({ prefix: "ochre-bench-" }).unwrap();
const parts = { lines, memory, read, copy, write, append };
for (const [name, part] of Object.entries(parts)) {
  if (wants(name)) await part(root);
}
