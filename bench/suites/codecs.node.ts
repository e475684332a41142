// Node 20 lacks the codecs of `Uint8Array`, so there people use `Buffer`.
import { Base64, Hex } from "@ochre/std";
import { Buffer } from "node:buffer";
import { race } from "../harness.ts";

const bytes = Buffer.alloc(50_000).map((_, index) => index * 7919 >> 3);
const items = bytes.length;

const codecs = [["Hex", Hex, "hex"], ["Base64", Base64, "base64"]] as const;
for (const [name, codec, alphabet] of codecs) {
  const encode = () => Buffer.from(bytes.buffer).toString(alphabet);
  await race({
    work: `\`${name}.encode\`, a byte of 50 kB, on Node`,
    items,
    ours: () => codec.encode(bytes),
    against: [{ atMost: 1.1, peers: { "`Buffer`": encode } }],
  });
  const text = encode();
  await race({
    work: `\`${name}.decode\`, a byte of 50 kB, on Node`,
    items,
    ours: () => Buffer.from(codec.decode(text).unwrap().buffer),
    against: [{
      peers: { "`Buffer`, unchecked": () => Buffer.from(text, alphabet) },
    }],
  });
}
