import { mismatch } from "../_internal/base/check.ts";
import { isPlainObject } from "../_internal/base/recognise.ts";

/** The union that `Spec` describes: each variant has a `kind` and its fields. */
export type Union<Spec> = {
  [K in keyof Spec]: Flat<
    { kind: K } & ([Spec[K]] extends [void] ? unknown : Spec[K])
  >;
}[keyof Spec];

/** A constructor for each variant of `Spec`. Each returns the whole union. */
export type UnionConstructors<Spec> = {
  readonly [K in keyof Spec]: (fields: Spec[K]) => Union<Spec>;
};

/** The union that the constructors `C` make, as in `UnionOf<typeof Shape>`. */
export type UnionOf<C extends Record<keyof C, (fields: never) => unknown>> =
  ReturnType<C[keyof C]>;

/**
 * Makes constructors for the variants that `Spec` names. Each maps to a record
 * of fields, or to `void` for none. A variant is a plain object with a `kind`.
 *
 * ```ts
 * import { match, union, type UnionOf } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const Shape = union<{ Square: { side: number }; Empty: void }>();
 * type Shape = UnionOf<typeof Shape>;
 *
 * const area = (shape: Shape) =>
 *   match(shape, { Square: ({ side }) => side ** 2, Empty: () => 0 });
 *
 * assertEquals(Shape.Square({ side: 3 }), { kind: "Square", side: 3 });
 * assertEquals(area(Shape.Empty()), 0);
 * ```
 *
 * The names exist only as types, so the constructors cannot be listed at run
 * time, and none can be called `_`, `then`, `toJSON` or like a member of
 * `Object.prototype`.
 */
export function union<Spec extends UnionSpec<Spec>>(): UnionConstructors<Spec>;
export function union(): unknown {
  // The names exist only as types, so each constructor is made on first use.
  // They are not kept on the proxy's target, which the caller may freeze.
  const constructors: Record<string, unknown> = {};
  return new Proxy({}, {
    get(_, name) {
      // `await` and `JSON.stringify` must not take these for their hooks.
      if (typeof name === "symbol" || name === "then" || name === "toJSON") {
        return undefined;
      }
      return constructors[name] ??= constructorOf(name);
    },
  });
}

function constructorOf(kind: string): (fields?: unknown) => unknown {
  return (fields = {}) => {
    // Spreading anything else would lose its contents or its methods.
    if (!isPlainObject(fields)) {
      throw mismatch(`make a ${kind}`, "a plain object of fields", fields);
    }
    const variant = { kind, ...fields };
    // `fields` may be another variant.
    variant.kind = kind;
    return variant;
  };
}

/**
 * What `union` takes: names that objects and `match` have no other use for, each
 * with `void` or with a record that has no `kind` of its own.
 *
 * @internal
 */
export type UnionSpec<Spec> = {
  [K in keyof Spec]: K extends
    "_" | "then" | "toJSON" | keyof typeof Object.prototype | number | symbol
    ? never
    : "kind" extends keyof Spec[K] ? never
    : typeof Symbol.iterator extends keyof Spec[K] ? never
    : object | void;
};

/**
 * An intersection as one read-only object type.
 *
 * @internal
 */
export type Flat<T> = { readonly [K in keyof T]: T[K] } & unknown;
