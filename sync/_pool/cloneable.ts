// Which types survive the trip between threads. It mirrors packing.ts.
import type { AnyResult } from "../../_internal/result/methods.ts";
import type { Option } from "../../option.ts";

/**
 * Whether cloning would strip methods from a `T`, or refuse it: `true` is in
 * the union if so.
 *
 * `Place` is `"top"` where variants and errors are rebuilt, `"failure"` inside
 * an `Err` or an error, where arrays and records are searched for them too, and
 * `"data"` elsewhere. `Depth` ends the search in recursive types.
 *
 * @internal
 */
export type IsLossy<T, Place = "top", Depth extends 0[] = []> = unknown extends
  T ? false
  : Depth["length"] extends 8 ? false
  : T extends string | number | bigint | boolean | null | undefined | void
    ? false
  : T extends symbol | ((...args: never) => unknown) ? true
  : T extends AnyResult | Option<unknown> ? Place extends "data" ? true
    : T extends { error: infer E } ? IsLossy<E, "failure", [...Depth, 0]>
    : T extends { value: infer V } ? IsLossy<V, Place, [...Depth, 0]>
    : false
  : IsLossyObject<T, Place, [...Depth, 0]>;

/**
 * {@linkcode IsLossy} for an object that is no variant.
 *
 * @internal
 */
export type IsLossyObject<T, Place, Depth extends 0[]> = T extends
  { readUInt8: unknown } ? true // Node's Buffer arrives as a Uint8Array.
  : T extends Platform ? false
  : T extends ReadonlyMap<infer K, infer V>
    ? IsLossy<K, "data", Depth> | IsLossy<V, "data", Depth>
  : T extends ReadonlySet<infer V> ? IsLossy<V, "data", Depth>
  : T extends readonly (infer V)[] ? IsLossy<V, Inside<Place>, Depth>
  : IsError<T> extends true
  // Within data, an error keeps only what a plain one has.
    ? Place extends "data" ? (keyof T extends keyof Error ? false : true)
    : HasLossyField<T, "failure", Depth>
  : HasLossyField<T, Inside<Place>, Depth>;

/**
 * {@linkcode IsLossy} for each field apart, as one `unknown` would hide the rest.
 *
 * @internal
 */
export type HasLossyField<T, Place, Depth extends 0[]> = {
  [K in keyof T]-?: IsLossy<T[K], Place, Depth>;
}[keyof T];

/**
 * Whether `T` is an error, and not just a record with a name and a message.
 *
 * @internal
 */
export type IsError<T> = T extends Error
  ? keyof Error extends keyof T ? true : false
  : false;

/**
 * The place of what an array or a record holds.
 *
 * @internal
 */
export type Inside<Place> = Place extends "failure" ? "failure" : "data";

/**
 * What the platform clones or transfers whole.
 *
 * @internal
 */
export type Platform =
  | Date
  | RegExp
  | ArrayBufferLike
  | ArrayBufferView
  | GlobalInstance<
    | "Blob"
    | "CryptoKey"
    | "ImageBitmap"
    | "ImageData"
    | "MessagePort"
    | "OffscreenCanvas"
    | "ReadableStream"
    | "WritableStream"
  >;

/**
 * The instances of the global classes of these names, where there are any.
 *
 * @internal
 */
export type GlobalInstance<Name> = Name extends keyof typeof globalThis
  ? (typeof globalThis)[Name] extends { prototype: infer Instance }
    ? unknown extends Instance ? never : Instance
  : never
  : never;
