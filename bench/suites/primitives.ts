// What the primitives cost beside the platform or library that does the work.
import { Base32, Base64, Base64Url, Compress, Hex, Int } from "@ochre/std";
import hiBase32 from "hi-base32";
import { base32 } from "rfc4648";
import { race, wants } from "../harness.ts";

// At a megabyte, the time of a codec is mostly that of the garbage collector.
// What the wrappers add is a fixed cost, so a smaller input is the harder test.
const SIZE = 50_000;
const PROSE_SIZE = 1_000_000;

let seed = 1;
const random = () => (seed = seed * 48_271 % 2_147_483_647) / 2_147_483_647;

/** Races one call on `size` bytes, against the call that it wraps. */
function wrapping(
  work: string,
  ours: () => unknown,
  name: string,
  theirs: () => unknown,
  size = SIZE,
) {
  return race({
    work: `${work}, a byte of ${size / 1000} kB`,
    items: size,
    ours,
    against: [{ atMost: 1.1, peers: { [name]: theirs } }],
    rounds: 25,
  });
}

if (wants("parse")) {
  const numbers = (digits: number) =>
    Array.from(
      { length: 10_000 },
      () => Math.floor((1 + 9 * random()) * 10 ** (digits - 1)),
    );
  const inputs = {
    "4-digit fields of a text": numbers(4).join().split(","),
    "9-digit fields of a text": numbers(9).join().split(","),
    "15-digit fields of a text": numbers(15).join().split(","),
    // V8 keeps a small number inside the string that was made from it, so here
    // `Number()` reads no digit.
    "4-digit strings made by `String(n)`": numbers(4).map(String),
  };
  for (const [name, texts] of Object.entries(inputs)) {
    await race({
      work: `\`Int.parse\` of ${name}`,
      items: texts.length,
      ours() {
        let sum = 0;
        for (const text of texts) sum += Int.parse(text).unwrapOr(0);
        return sum;
      },
      against: [{
        atMost: 2,
        peers: {
          "`Number()`"() {
            let sum = 0;
            for (const text of texts) sum += Number(text);
            return sum;
          },
        },
      }],
    });
  }
}

const bytes = new Uint8Array(SIZE).map(() => random() * 256);

if (wants("codecs")) {
  const url = { alphabet: "base64url", omitPadding: true } as const;
  const codecs = [
    ["Hex", Hex, "`Uint8Array`", () => bytes.toHex(), Uint8Array.fromHex],
    [
      "Base64",
      Base64,
      "`Uint8Array`",
      () => bytes.toBase64(),
      Uint8Array.fromBase64,
    ],
    [
      "Base64Url",
      Base64Url,
      "`Uint8Array`",
      () => bytes.toBase64(url),
      (text: string) => Uint8Array.fromBase64(text, url),
    ],
  ] as const;
  for (const [name, codec, peer, encode, decode] of codecs) {
    const text = encode();
    await wrapping(
      `\`${name}.encode\``,
      () => codec.encode(bytes),
      peer,
      encode,
    );
    await wrapping(
      `\`${name}.decode\``,
      () => codec.decode(text).unwrap(),
      peer,
      () => decode(text),
    );
  }

  const text = base32.stringify(bytes);
  await race({
    work: "`Base32.encode`, a byte of 50 kB",
    items: SIZE,
    ours: () => Base32.encode(bytes),
    against: [{
      peers: {
        "rfc4648": () => base32.stringify(bytes),
        "hi-base32": () => hiBase32.encode(bytes),
      },
    }],
  });
  await race({
    work: "`Base32.decode`, a byte of 50 kB",
    items: SIZE,
    ours: () => Base32.decode(text).unwrap(),
    against: [{
      peers: {
        "rfc4648": () => base32.parse(text),
        "hi-base32": () => Uint8Array.from(hiBase32.decode.asBytes(text)),
      },
    }],
  });
}

if (wants("compression")) {
  const words = Array.from(
    { length: 2000 },
    () => random().toString(36).slice(6),
  );
  const prose = new TextEncoder().encode(
    Array.from(
      { length: PROSE_SIZE / 4 },
      () => words[Math.floor(random() ** 3 * 2000)],
    )
      .join(" ").slice(0, PROSE_SIZE),
  );
  const through = (
    stream: CompressionStream | DecompressionStream,
    input: Uint8Array<ArrayBuffer>,
  ) => {
    const writer = stream.writable.getWriter();
    writer.write(input).then(() => writer.close());
    return new Response(stream.readable).bytes();
  };
  const formats = [
    ["gzip", "gunzip", "gzip"],
    ["zlib", "unzlib", "deflate"],
    ["deflate", "inflate", "deflate-raw"],
  ] as const;
  for (const [pack, unpack, format] of formats) {
    const packed = await through(new CompressionStream(format), prose);
    await wrapping(
      `\`Compress.${pack}\``,
      async () => (await Compress[pack](prose)).unwrap(),
      "`CompressionStream`",
      () => through(new CompressionStream(format), prose),
      PROSE_SIZE,
    );
    await wrapping(
      `\`Compress.${unpack}\``,
      async () => (await Compress[unpack](packed)).unwrap(),
      "`DecompressionStream`",
      () => through(new DecompressionStream(format), packed),
      PROSE_SIZE,
    );
  }
}
