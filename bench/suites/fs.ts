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
  }
  : {
    read: (path: string) => fs.promises.readFile(path, "utf8"),
    readSync: (path: string) => fs.readFileSync(path, "utf8"),
    copy: fs.promises.copyFile,
    copySync: fs.copyFileSync,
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

await using root = await Dir.temp({ prefix: "ochre-bench-" }).unwrap();
const parts = { lines, memory, read, copy };
for (const [name, part] of Object.entries(parts)) {
  if (wants(name)) await part(root);
}
