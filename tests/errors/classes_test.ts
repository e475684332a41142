import {
  errorClass,
  FsError,
  ParseError,
  SchemaError,
  TimeoutError,
} from "@ochre/std";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import { isInstance } from "../../_internal/errors/is_instance.ts";
import {
  checkSchema,
  validate,
  validateAsync,
} from "../../_internal/errors/schema.ts";

// The query makes it a second copy of the module.
const twin = await import("../../_internal/errors/classes.ts?twin");

Deno.test("TimeoutError and SchemaError have a literal kind and name", () => {
  const late = new TimeoutError("m", { cause: 1 });
  assertEquals({ ...late }, { name: "TimeoutError", kind: "TimedOut" });
  assertEquals(late.cause, 1);
  assertEquals({ ...new SchemaError("m", { issues: [] }) }, {
    name: "SchemaError",
    kind: "SchemaMismatch",
    issues: [],
  });
  assertEquals(new SchemaError("m", { issues: [], line: 2 }).line, 2);
});

Deno.test("an error is known in a second copy of the package", () => {
  const error = new twin.ParseError("Empty", "m");
  assertFalse(error instanceof ParseError);
  assert(isInstance(error, ParseError));
  assert(isInstance(new (class extends twin.TimeoutError {})(), TimeoutError));
  assertFalse(isInstance(error, FsError));
  assertFalse(isInstance(error, class extends ParseError {}));
});

Deno.test("an error of 0.1.0 is known, and a namesake is not", () => {
  class Released extends Error {
    name = "ParseError";
    kind = "Empty";
    offset = undefined;
  }
  assert(isInstance(new Released(), ParseError));
  for (
    const namesake of [
      new (errorClass("ParseError"))("m", { offset: 1 }),
      Object.assign(new Error(), new Released()),
      { ...new Released() },
      null,
    ]
  ) assertFalse(isInstance(namesake, ParseError));
  assertFalse(isInstance(new DOMException("m", "TimeoutError"), TimeoutError));
});

const users = {
  zod: z.object({ "e-mail": z.string(), tags: z.array(z.string().trim()) }),
  valibot: v.object({
    "e-mail": v.string(),
    tags: v.array(v.pipe(v.string(), v.trim())),
  }),
};

for (const [library, user] of Object.entries(users)) {
  Deno.test(`a schema of ${library} gives its output, or plain issues`, () => {
    checkSchema(user, "parse");
    assertEquals(validate(user, { "e-mail": "a", tags: [" b "] }, "parse"), {
      value: { "e-mail": "a", tags: ["b"] },
    });
    const bad = { "e-mail": 1, tags: [1, 2, 3, 4] };
    const { error } = validate(user, bad, "parse", 7);
    assertEquals(error.line, 7);
    assertEquals(Object.keys(error.issues[0]), ["message", "path"]);
    assertEquals(
      error.issues.slice(0, 2).map(({ path }) => path),
      [["e-mail"], ["tags", 0]],
    );
    assert(
      /^Cannot parse: \["e-mail"\]: .*; tags\[0\]: .*; and 2 more$/
        .test(error.message),
      error.message,
    );
  });
}

Deno.test("a schema's message stays short, whatever the input", () => {
  const { error } = validate(v.number(), "x".repeat(1e5), "parse");
  assert(error.message.length < 300);
});

Deno.test("an async schema is waited for, or refused", async () => {
  const even = z.number().refine((n) => Promise.resolve(n % 2 === 0), "odd");
  assertEquals(await validateAsync(even, 2, "parse"), { value: 2 });
  const { error } = await validateAsync(even, 1, "parse");
  assertEquals(error.message, "Cannot parse: odd");
  assertThrows(() => validate(even, 2, "parse"), TypeError, "gave a promise");
});

Deno.test("what is no schema is refused", () => {
  for (const schema of [undefined, {}, Number, { "~standard": {} }]) {
    assertThrows(() => checkSchema(schema, "parse"), TypeError, "a Standard");
  }
});
