import { Buffer } from "node:buffer";
import { once } from "node:events";
import * as fs from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip, gunzipSync, gzipSync } from "node:zlib";
import { Bytes, Compress, Dir } from "@ochre/std";
import { liveBytes, race, report, wants } from "../harness.ts";

const on = process.versions.deno === undefined ? ", on Node" : "";
const rounds = 5;

/** A request on each line, a few of them not ASCII. */
function log(lines: number): string {
  const paths = ["/", "/about", "/api/users", "/static/app.js", "/café"];
  return Array.from({ length: lines }, (_, n) => {
    const ms = n * 7919 % 1009;
    return JSON.stringify({ id: n, path: paths[ms % 5], ms }) + "\n";
  }).join("");
}

async function readline(
  input: NodeJS.ReadableStream,
  measure: (line: string) => number,
): Promise<number> {
  let total = 0;
  const reader = createInterface({ input, crlfDelay: Infinity });
  await once(reader.on("line", (line) => total += measure(line)), "close");
  return total;
}

const lengthOf = (line: string) => line.length;
const addLength = (total: number, line: string) => total + line.length;

async function lines(root: Dir): Promise<void> {
  const items = 1_000_000;
  const file = root.file("lines.jsonl");
  fs.writeFileSync(file.path, log(items));
  const peers = {
    "node:readline events": () =>
      readline(fs.createReadStream(file.path), lengthOf),
  };
  const forms = {
    "lines().oks().fold(…)": () => file.lines().oks().fold(0, addLength),
    "lines().tryProcess(…)": () =>
      file.lines().tryProcess((lines) => lines.fold(0, addLength)).unwrap(),
  };
  for (const [name, ours] of Object.entries(forms)) {
    const work = `\`${name}\` over a million lines${on}`;
    await race({
      work,
      items,
      ours,
      against: [{ peers, atMost: 1 / 2 }],
      rounds,
    });
  }
  await race({
    work: `\`Bytes.lines\` of a file's chunks, a line${on}`,
    items,
    ours: () => Bytes.lines(file.chunks()).oks().fold(0, addLength),
    against: [{ peers, atMost: 1 }],
    rounds,
  });
}

/** What people write by hand: three web streams, and `split`. */
async function splitByHand(path: string): Promise<number> {
  const chunks = ReadableStream.from(fs.createReadStream(path));
  const texts = chunks.pipeThrough(new DecompressionStream("gzip"))
    .pipeThrough(new TextDecoderStream());
  let total = 0;
  let rest = "";
  for await (const text of texts) {
    const lines = (rest + text).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) total += line.length;
  }
  return total + rest.length;
}

async function gunzip(root: Dir): Promise<void> {
  const items = 500_000;
  const file = root.file("lines.jsonl.gz");
  fs.writeFileSync(file.path, gzipSync(log(items)));
  const withZlib = () =>
    readline(fs.createReadStream(file.path).pipe(createGunzip()), lengthOf);
  await race({
    work: `\`gunzipChunks\`, then \`Bytes.lines\`, a line${on}`,
    items,
    ours: () =>
      Bytes.lines(Compress.gunzipChunks(file.chunks()))
        .tryProcess((lines) => lines.fold(0, addLength)).unwrap(),
    against: [
      {
        peers: { "web streams and a splitter": () => splitByHand(file.path) },
        atMost: 1 / 1.5,
      },
      { peers: { "zlib with readline": withZlib }, atMost: 1 },
    ],
    rounds,
  });
}

async function gzip(root: Dir): Promise<void> {
  const items = 100_000;
  const [file, packed] = [root.file("plain.jsonl"), root.file("packed.gz")];
  fs.writeFileSync(file.path, log(items));
  const size = () => gunzipSync(fs.readFileSync(packed.path)).length;
  const withZlib = () =>
    pipeline(
      fs.createReadStream(file.path),
      createGzip(),
      fs.createWriteStream(packed.path),
    ).then(size);
  await race({
    work: `\`gzipChunks\` from file to file, and unpacking it, a line${on}`,
    items,
    ours: () =>
      packed.write(Compress.gzipChunks(file.chunks())).unwrap().then(size),
    against: [{ peers: { "a zlib pipeline": withZlib } }],
    rounds,
  });
}

async function jsonLines(root: Dir): Promise<void> {
  const items = 200_000;
  const file = root.file("requests.jsonl");
  fs.writeFileSync(file.path, log(items));
  const byHand = () =>
    readline(fs.createReadStream(file.path), (line) => JSON.parse(line).ms);
  await race({
    work: `\`Bytes.jsonLines\`, a line${on}`,
    items,
    ours: () =>
      Bytes.jsonLines(file.chunks()).tryProcess((requests) =>
        requests.fold(0, (total, request) => total + Object(request).ms)
      ).unwrap(),
    against: [{ peers: { "readline with `JSON.parse`": byHand }, atMost: 1 }],
    rounds,
  });
}

async function memory(root: Dir): Promise<void> {
  // A hard case: each chunk of it expands several hundred times.
  const member = gzipSync(Buffer.alloc(100_000_000, `${"x".repeat(199)}\n`));
  const file = root.file("large.gz");
  await file.write(Array(20).fill(member)).unwrap();
  const before = liveBytes();
  let peak = before;
  await Bytes.lines(Compress.gunzipChunks(file.chunks())).stepBy(333_333)
    .forEach((line) => {
      line.unwrap();
      peak = Math.max(peak, liveBytes());
    });
  const work = `live memory added by the lines of a gzip that holds 2 GB${on}`;
  report({ work, unit: "MB", ours: (peak - before) / 1e6, atMost: 20 });
}

await using root = await Dir.temp({ prefix: "ochre-bench-" }).unwrap();
const parts = { lines, gunzip, gzip, jsonLines, memory };
for (const [name, part] of Object.entries(parts)) {
  if (wants(name)) await part(root);
}
