import {
  type AsyncResult,
  Base64,
  Bytes,
  Compress,
  Float,
  Hash,
  type Hasher,
  Hex,
  Int,
  Iter,
  type Option,
  type ParseError,
  pipe,
  type Result,
  Str,
  type StrMatch,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

type Owned = Uint8Array<ArrayBuffer>;
declare const texts: string[];
declare const shared: Uint8Array<SharedArrayBuffer>;

const numbers = Iter.from(texts).map(Int.parse).oks().collect();
assertType<IsExact<typeof numbers, number[]>>(true);

const bigs = texts.map(Int.parseBig);
assertType<IsExact<typeof bigs, Result<bigint, ParseError>[]>>(true);

const piped = pipe("a", Str.toBytes, Hash.sha256, Hex.encode, Base64.decode);
assertType<IsExact<typeof piped, Result<Owned, ParseError>>>(true);

const json = Str.parseJson("1");
assertType<IsExact<typeof json, Result<unknown, ParseError>>>(true);

const halves = Str.splitOnce("a=b", "=");
assertType<IsExact<typeof halves, Option<[string, string]>>>(true);

const match = Str.match("a", /a/);
assertType<IsExact<typeof match, Option<StrMatch>>>(true);

const hasher = Hash.create("md5").update("a").update(shared);
assertType<IsExact<typeof hasher, Hasher>>(true);

// Compressing cannot fail, so only the later steps add to the error type.
const packed = Compress.gzip("a");
assertType<IsExact<typeof packed, AsyncResult<Owned, never>>>(true);
const text = packed.andThen(Compress.gunzip).andThen(Bytes.toText);
assertType<IsExact<typeof text, AsyncResult<string, ParseError>>>(true);

// A view keeps its kind of buffer, and a copy suits the web APIs.
const trimmed = Bytes.trim(shared);
assertType<IsExact<typeof trimmed, Uint8Array<SharedArrayBuffer>>>(true);
new Blob([Bytes.concat([shared]), Bytes.trim(Str.toBytes("a"))]);

Str.replaceMany("a", { a: "b" });
Str.replaceMany("a", [["a", "b"]]);
Str.replaceMany("a", new Map([["a", "b"]]));

// @ts-expect-error: a replacement is text, never a function.
Str.replaceMany("a", { a: () => "b" });
// @ts-expect-error: an unknown algorithm.
Hash.create("sha3");
// @ts-expect-error: the parts come as one list.
Bytes.concat(shared, shared);
// @ts-expect-error: compressed data is never text.
Compress.gunzip("a");
// @ts-expect-error: a float has four or eight bytes.
Float.toBytes(1, { size: 2 });
// @ts-expect-error: bigints do not overflow.
Int.checkedAdd(1n, 2n);
// @ts-expect-error: a result must be opened before use.
Math.abs(Int.parse("1"));
