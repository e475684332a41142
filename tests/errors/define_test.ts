import { Err, errorClass, formatError, match } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";

class NotFound extends errorClass("NotFound") {}
class Busy extends errorClass("Busy") {}

Deno.test("errorClass() makes an error with a kind, a name and fields", () => {
  const cause = new Error("gone");
  const error = new NotFound("No user 7", { id: "7", cause });
  assert(error instanceof Error && error instanceof NotFound);
  assertFalse(error instanceof Busy);
  assertEquals({ ...error }, { name: "NotFound", kind: "NotFound", id: "7" });
  assertStrictEquals(error.cause, cause);
  assertEquals(String(error), "NotFound: No user 7");
  assert(error.stack.startsWith("NotFound: No user 7\n"));
  assertEquals(match(error, { NotFound: ({ id }) => id, _: () => 0 }), "7");
  assertFalse("cause" in new Busy("Try later"));
  assertNotEquals(error, new NotFound("No user 7", { id: "8", cause }));
});

Deno.test("errorClass() lets no field change what an error is", () => {
  const row = JSON.parse(
    '{"name":"Ada","kind":"admin","message":"hi","stack":"","__proto__":{}}',
  );
  const error = new NotFound("No user", row);
  assert(error instanceof NotFound);
  assertEquals(
    [error.name, error.kind, error.message],
    ["NotFound", "NotFound", "No user"],
  );
  assert(error.stack.includes("No user"));
});

Deno.test("errorClass() refuses what is no kind, or no fields", () => {
  for (const kind of ["", undefined, 7]) {
    assertThrows(() => errorClass(kind), TypeError, "the name of its kind");
  }
  for (const fields of ["7", null]) {
    assertThrows(() => new Busy("", fields), TypeError, "Cannot make a Busy");
  }
});

Deno.test("JSON.stringify writes no message, cause or stack for an Err", () => {
  assertEquals(
    JSON.stringify(Err(new NotFound("secret", { id: "7", cause: "secret" }))),
    '{"kind":"Err","error":{"name":"NotFound","kind":"NotFound","id":"7"}}',
  );
});

Deno.test("formatError() gives a line to each cause", () => {
  const root = new Error("Line 1\nLine 2", { cause: { code: 5 } });
  assertEquals(
    formatError(new NotFound("No user", { cause: root })),
    "No user\n  caused by: Line 1\n  Line 2\n  caused by: {code: 5}",
  );
});

Deno.test("formatError() takes anything that can be thrown", () => {
  const hostile = {
    get message() {
      throw new Error("no");
    },
  };
  assertEquals(
    ["text", "", 7, null, undefined, { kind: "V" }, new RangeError(), hostile]
      .map(formatError),
    ["text", '""', "7", "null", "undefined", '{kind: "V"}', "RangeError", "…"],
  );
});

Deno.test("formatError() does not repeat a cause that is quoted", () => {
  const format = (message, cause) => formatError(new Error(message, { cause }));
  const cause = new Error("full", { cause: "root" });
  assertEquals(
    format("Cannot save: full", cause),
    "Cannot save: full\n  caused by: root",
  );
  assertEquals(format("Not careful", "ful"), "Not careful\n  caused by: ful");
});

Deno.test("formatError() lists the members of an error", () => {
  const refused = new Error("Refused", { cause: "port 80" });
  assertEquals(
    formatError(new AggregateError([refused, "late"], "All failed")),
    "All failed\n  - Refused\n    caused by: port 80\n  - late",
  );
  const both = Object.assign(new Error("Two"), {
    name: "SuppressedError",
    error: "closing",
    suppressed: "working",
  });
  assertEquals(formatError(both), "Two\n  - closing\n  - working");
  const many = formatError(new AggregateError(new Array(25).fill("x")));
  assert(many.startsWith("AggregateError\n  - x") && many.endsWith("… 5 more"));
});

Deno.test("formatError() ends on cycles, and keeps the root of a long chain", () => {
  const looped = new AggregateError([], "a");
  looped.cause = new Error("b", { cause: looped });
  assertEquals(formatError(looped), "a\n  caused by: b");
  looped.errors.push(looped);
  assert(formatError(looped).length < 300);

  let error = { message: "root" };
  for (let n = 1; n < 50_000; n++) error = { message: `n${n}`, cause: error };
  const lines = formatError(error).split("\n");
  assertEquals(
    [lines.length, lines[0], lines[10], lines[20]],
    [21, "n49999", "  … 49980 more", "  caused by: root"],
  );
});
