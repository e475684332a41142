// The time for each byte at 10 MB over that at 1 MB: about 1 if a function is
// linear, and 10 if it is quadratic. Each group reports its worst function;
// naming a group on the command line prints all of its functions.
import {
  Base32,
  Base64,
  Base64Url,
  Bytes,
  Compress,
  Float,
  Hash,
  Hex,
  Int,
  Str,
} from "@ochre/std";
import process from "node:process";
import { liveBytes, report, round, wants } from "../harness.ts";

/** Builds inputs of about `size` bytes, and gives a call of each function. */
type Group = (size: number) => Calls | Promise<Calls>;
type Calls = Record<string, () => unknown>;

// Caches and the collector make even a plain copy slower for each byte at 10 MB.
const AT_MOST = 3;

const SMALL = 1e6;
const LARGE = 1e7;

const LINE = "The quick <b>brownFox</b> jumps over Zoë's 12 lazy dogs 👍🏽\r\n";

/** A flat string, as a file would give, of about `size` bytes in UTF-8. */
function repeatTo(size: number, piece: string): string {
  const text = piece.repeat(size / Str.toBytes(piece).length);
  return Bytes.toText(Str.toBytes(text)).unwrap();
}

const GROUPS: Record<string, Group> = {
  search(size) {
    const text = repeatTo(size, LINE);
    const copy = repeatTo(size, LINE);
    // The worst case for a plain search: a long needle that nearly matches.
    const run = repeatTo(size, "a");
    const near = "a".repeat(size / 20) + "b" + "a".repeat(size / 20);
    const spaces = repeatTo(size, " ");
    const digits = repeatTo(size, "7");
    return {
      "Str.at": () => Str.at(text, size / 2),
      "Str.slice": () => Str.slice(text, size / 4, -size / 4),
      "Str.charCount": () => Str.charCount(text),
      "Str.find": () => Str.find(run, near),
      "Str.rfind": () => Str.rfind(run, near),
      "Str.count": () => Str.count(text, "o"),
      "Str.containsAny": () => Str.containsAny(text, ["cat", "dot"]),
      "Str.containsAll": () => Str.containsAll(text, ["dog", "dot"]),
      "Str.between": () => Str.between(text, "<", "<i"),
      "Str.splitOnce": () => Str.splitOnce(run, "ab"),
      "Str.rsplitOnce": () => Str.rsplitOnce(run, "ab"),
      "Str.stripPrefix": () => Str.stripPrefix(text, copy),
      "Str.stripSuffix": () => Str.stripSuffix(text, copy),
      "Str.trimChars": () => Str.trimChars(run, "ab"),
      "Str.match": () => Str.match(text, /dot\d/),
      "Str.matchAll": () => Str.matchAll(text, /(\d+) lazy/),
      "Str.isAscii": () => Str.isAscii(run),
      "Str.isDigits": () => Str.isDigits(digits),
      "Str.isBlank": () => Str.isBlank(spaces),
      "Str.equalsIgnoreCase": () => Str.equalsIgnoreCase(text, run),
    };
  },
  rewrite(size) {
    const text = repeatTo(size, LINE);
    // A long key that matches everywhere, and always loses to a short one.
    const run = repeatTo(size, "abcdefghijklmnop");
    const rivals = [[run.slice(0, 16), ""], [
      run.slice(1, size / 20),
      "",
    ]] as const;
    return {
      "Str.chars": () => Str.chars(text),
      "Str.lines": () => Str.lines(text),
      "Str.words": () => Str.words(text),
      "Str.chunks": () => Str.chunks(text, 80),
      "Str.splitN": () => Str.splitN(text, Infinity, "\n"),
      "Str.splitAfter": () => Str.splitAfter(text, "\n"),
      "Str.replaceNth": () => Str.replaceNth(text, "o", "0", -1),
      "Str.replaceMany": () => [
        Str.replaceMany(text, { dog: "cat", 12: "" }),
        Str.replaceMany(run, rivals),
      ],
      "Str.escapeHtml": () => Str.escapeHtml(text),
      "Str.indent": () => Str.indent(text, 2),
      "Str.normalizeWhitespace": () => Str.normalizeWhitespace(text),
      "Str.toTitleCase": () => Str.toTitleCase(text),
      "Str.toSnakeCase": () => Str.toSnakeCase(text),
      "Str.toKebabCase": () => Str.toKebabCase(text),
      "Str.toCamelCase": () => Str.toCamelCase(text),
      "Str.toPascalCase": () => Str.toPascalCase(text),
      "Str.toBytes": () => Str.toBytes(text),
      "Str.random": () => Str.random(size),
    };
  },
  graphemes(size) {
    const text = repeatTo(size, "日本語の文章とe\u0301と👨‍👩‍👧‍👦\n");
    return {
      "Str.graphemes": () => Str.graphemes(text),
      "Str.reverse": () => Str.reverse(text),
      "Str.truncate": () => Str.truncate(text, size / 10),
      "Str.center": () => Str.center(text, size),
    };
  },
  parsers(size) {
    const zeros = repeatTo(size, "0");
    const broken = zeros + "!";
    const json = `[${repeatTo(size, '{"a":[1.5,"b",null]},\n')}`;
    const whole = json + "0]";
    return {
      "Int.parse": () => [Int.parse(zeros), Int.parse(broken)],
      "Int.parseWith": () => Int.parseWith(zeros, "01"),
      "Float.parse": () => [Float.parse(zeros), Float.parse(broken)],
      "Str.parseBool": () => Str.parseBool(broken),
      "Str.parseJson": () => [Str.parseJson(whole), Str.parseJson(json)],
    };
  },
  bytes(size) {
    const bytes = Str.toBytes(repeatTo(size, LINE));
    const copy = bytes.slice();
    const spaces = new Uint8Array(size).fill(32);
    const near = spaces.slice(0, size / 10).with(size / 20, 0);
    return {
      "Bytes.concat": () => Bytes.concat([bytes, copy]),
      "Bytes.equals": () => Bytes.equals(bytes, copy),
      "Bytes.timingSafeEquals": () => Bytes.timingSafeEquals(bytes, copy),
      "Bytes.compare": () => Bytes.compare(bytes, copy),
      "Bytes.find": () => Bytes.find(spaces, near),
      "Bytes.rfind": () => Bytes.rfind(spaces, near),
      "Bytes.contains": () => Bytes.contains(bytes, "dot"),
      "Bytes.startsWith": () => Bytes.startsWith(bytes, copy),
      "Bytes.endsWith": () => Bytes.endsWith(bytes, copy),
      "Bytes.stripPrefix": () => Bytes.stripPrefix(bytes, copy),
      "Bytes.stripSuffix": () => Bytes.stripSuffix(bytes, copy),
      "Bytes.split": () => Bytes.split(bytes, "\r\n"),
      "Bytes.replace": () => Bytes.replace(bytes, "\r\n", "\n"),
      "Bytes.trim": () => Bytes.trim(spaces),
      "Bytes.toAsciiUpperCase": () => Bytes.toAsciiUpperCase(bytes),
      "Bytes.toAsciiLowerCase": () => Bytes.toAsciiLowerCase(bytes),
      "Bytes.xor": () => Bytes.xor(bytes, copy),
      "Bytes.random": () => Bytes.random(size),
      "Bytes.toText": () => Bytes.toText(bytes),
    };
  },
  async codecs(size) {
    const bytes = Str.toBytes(repeatTo(size, LINE));
    const calls: Calls = { "Hash.hmac": () => Hash.hmac("md5", bytes, bytes) };
    const codecs = { Hex, Base64, Base64Url, Base32 };
    for (const [name, { encode, decode }] of Object.entries(codecs)) {
      const text = encode(bytes);
      const broken = text + "!";
      calls[`${name}.encode`] = () => encode(bytes);
      calls[`${name}.decode`] = () => [decode(text), decode(broken)];
    }
    for (const name of ["md5", "sha1", "sha256", "sha512"] as const) {
      calls[`Hash.${name}`] = () => Hash[name](bytes);
    }
    const formats = [["gzip", "gunzip"], ["zlib", "unzlib"], [
      "deflate",
      "inflate",
    ]] as const;
    for (const [pack, unpack] of formats) {
      const packed = (await Compress[pack](bytes)).unwrap();
      calls[`Compress.${pack}`] = () => Compress[pack](bytes);
      calls[`Compress.${unpack}`] = () => Compress[unpack](packed);
    }
    return calls;
  },
  bigints(size) {
    const digits = repeatTo(size, "7");
    const huge = (1n << BigInt(Math.round(size * Math.log2(10)))) / 3n;
    return {
      "Int.parseBig": () => Int.parseBig(digits),
      "Int.format": () => Int.format(huge, 10),
    };
  },
};

/**
 * Nanoseconds a byte, over calls that add up to 10 MB. Their results are kept
 * meanwhile, because a lone small call would reuse the same warm memory.
 */
async function timePerByte(call: () => unknown, size: number): Promise<number> {
  liveBytes();
  const results = [];
  const start = performance.now();
  while (results.length < LARGE / size) results.push(await call());
  return (performance.now() - start) * 1e6 / LARGE;
}

/** The best times of the two sizes, which take turns; fewer if they are slow. */
async function timeBoth(small: () => unknown, large: () => unknown) {
  let before = Infinity, after = Infinity;
  const deadline = performance.now() + 2000;
  for (let round = 0; round < 7; round++) {
    before = Math.min(before, await timePerByte(small, SMALL));
    after = Math.min(after, await timePerByte(large, LARGE));
    if (round > 0 && performance.now() > deadline) break;
  }
  return { before, after };
}

for (const [part, group] of Object.entries(GROUPS)) {
  if (!wants(part)) continue;
  const [small, large] = [await group(SMALL), await group(LARGE)];
  const growths = [];
  for (const name of Object.keys(small)) {
    const { before, after } = await timeBoth(small[name], large[name]);
    growths.push({ name, before, after });
    if (process.argv.includes(part)) {
      console.log(name, round(before), round(after));
    }
  }
  growths.sort((a, b) => b.after / b.before - a.after / a.before);
  const [{ name, before, after }] = growths;
  report({
    work:
      `a byte of 10 MB in \`${name}\`, the least linear of ${growths.length} (${part})`,
    unit: "ns",
    ours: after,
    peer: { name: "a byte of 1 MB", value: before },
    atMost: AT_MOST,
  });
}
