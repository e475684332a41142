import { mismatch } from "../base/check.ts";
import { defineField, withoutPosition } from "./parts.ts";

const TAKEN = ["kind", "name", "message", "stack", "cause"];

/**
 * What {@linkcode errorClass} makes. The type argument of its constructor
 * lists the fields, which may include a `cause` of a narrower type.
 */
export interface ErrorClass<Kind extends string> {
  /** Makes an error. `options` holds its fields, and a `cause` if it has one. */
  new <Fields extends ErrorFields = object>(
    message: string,
    ...options: object extends Fields ? [options?: Fields & ErrorOptions]
      : [options: Fields & ErrorOptions]
  ): Error & { readonly name: Kind; readonly kind: Kind } & Readonly<Fields>;
}

/**
 * Any fields but those that every error has a use for.
 *
 * @internal
 */
export type ErrorFields =
  & object
  & {
    [Key in "kind" | "name" | "message" | "stack"]?: never;
  };

/**
 * Makes the base of an error class whose `kind` and `name` are this literal,
 * so that `match` and `recover` can tell it from others.
 *
 * ```ts
 * import { errorClass } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * class NotFound extends errorClass("NotFound")<{ id: string }> {}
 *
 * const error = new NotFound("No user 7", { id: "7" });
 * assertEquals([error.kind, error.id], ["NotFound", "7"]);
 * ```
 *
 * JSR and `isolatedDeclarations` refuse a call after `extends` in an exported
 * class. For those, give the base a name and a type:
 *
 * ```ts
 * import { type ErrorClass, errorClass } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const Base: ErrorClass<"NotFound"> = errorClass("NotFound");
 * export class NotFound extends Base<{ id: string }> {}
 *
 * assertEquals(new NotFound("No user 7", { id: "7" }).name, "NotFound");
 * ```
 */
export function errorClass<Kind extends string>(kind: Kind): ErrorClass<Kind>;
export function errorClass(kind: string): unknown {
  if (typeof kind !== "string" || kind === "") {
    throw mismatch("make an error class", "the name of its kind", kind);
  }
  class Base extends Error {
    override readonly name = kind;
    readonly kind = kind;

    constructor(message: string, options?: ErrorOptions) {
      super(message, options);
      withoutPosition(this);
      if (options === undefined) return;
      if (typeof options !== "object" || options === null) {
        throw mismatch(`make a ${kind}`, "an object of fields", options);
      }
      for (const [key, value] of Object.entries(options)) {
        // A wider object passes the compiler, and must not change what this is.
        if (!TAKEN.includes(key)) defineField(this, key, value, true);
      }
    }
  }
  // The first line of a stack is written before an instance has its fields,
  // and `reviveError` knows a class by these without making an instance.
  defineField(Base.prototype, "name", kind, false);
  defineField(Base.prototype, "kind", kind, false);
  return defineField(Base, "name", kind, false);
}
