import { sha256 } from "@noble/hashes/sha2.js";
import { Hash } from "@ochre/std";
import { createHash, createHmac } from "node:crypto";
import process from "node:process";
import { race } from "../harness.ts";

const on = process.versions.deno === undefined ? ", on Node" : "";

const large = new Uint8Array(8_000_000).map((_, index) => index * 31 >> 3);
const small = large.slice(0, 64);

// A `Buffer` is not equal to the same bytes in a plain array.
const plain = (digest: Uint8Array) => new Uint8Array(digest);

function raceLarge(
  name: string,
  ours: () => unknown,
  theirs: () => Uint8Array,
) {
  return race({
    work: `${name}, a byte of 8 MB${on}`,
    items: large.length,
    ours,
    against: [{
      atMost: 1.2,
      peers: { "`node:crypto`": () => plain(theirs()) },
    }],
  });
}

for (const name of ["md5", "sha1", "sha256", "sha512"] as const) {
  await raceLarge(
    `\`Hash.${name}\``,
    () => Hash[name](large),
    () => createHash(name).update(large).digest(),
  );
}

await raceLarge(
  "`Hash.hmac`",
  () => Hash.hmac("sha256", small, large),
  () => createHmac("sha256", small).update(large).digest(),
);

function inPieces(hasher: {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}): Uint8Array {
  for (let start = 0; start < large.length; start += 65_536) {
    hasher.update(large.subarray(start, start + 65_536));
  }
  return hasher.digest();
}

await raceLarge(
  "`Hash.create`, in pieces of 64 KiB",
  () => inPieces(Hash.create("sha256")),
  () => inPieces(createHash("sha256")),
);

await race({
  work: `\`Hash.sha256\` of 64 bytes${on}`,
  items: 1,
  ours: () => Hash.sha256(small),
  against: [
    { atMost: 1.1, peers: { "@noble/hashes": () => sha256(small) } },
    {
      peers: {
        "`node:crypto`": () =>
          plain(createHash("sha256").update(small).digest()),
      },
    },
  ],
});
