/**
 * The members of `T` whose `kind` is among `K`. A type with several kinds, such
 * as `FsError`, is narrowed to those.
 */
export type Variant<T, K> = T extends { readonly kind: infer Kinds }
  ? [Kinds] extends [K] ? T
  : [Kinds & K] extends [never] ? never
  : T & { readonly kind: Kinds & K }
  : never;
