import {
  ChannelError,
  Err,
  errorClass,
  FsError,
  ParseError,
  reviveError,
  SchemaError,
  serializeError,
  TaskError,
  TimeoutError,
  UnwrapError,
  Vec,
} from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import { runInNewContext } from "node:vm";
import { check } from "../support/property.ts";

class NotFound extends errorClass("NotFound") {}
// As after minifying, the name of the class says nothing.
class A extends errorClass("Busy") {}
class QuotaError extends RangeError {
  name = "QuotaError";
  limit = 3;
  get status() {
    return 429;
  }
}

const wire = (data) => JSON.parse(JSON.stringify(data));
const sent = (error, ...classes) =>
  reviveError(wire(serializeError(error)), ...classes);
const fieldOf = (field) =>
  serializeError(Object.assign(new Error(), { field })).field;

const samples = () => [
  new ChannelError("Full", "m"),
  new FsError("NotFound", "m", { path: "a", operation: "read" }),
  new ParseError("Empty", "m"),
  new ParseError("Invalid", "m", { offset: 3, line: 2 }),
  new SchemaError("m", { issues: [{ message: "bad", path: ["a", 0] }] }),
  new TaskError("Threw", "m"),
  new TimeoutError("m"),
  new UnwrapError("m"),
  ...[Error, EvalError, RangeError, SyntaxError, TypeError, URIError]
    .map((type) => new type("m")),
  new NotFound("m", { id: "7", errors: ["too short"] }),
  new A("m"),
  new QuotaError("m"),
];

Deno.test("the stored form of an error is fixed", () => {
  const stored =
    '{"name":"FsError","message":"Cannot read","kind":"NotFound",' +
    '"path":"a.txt","operation":"read",' +
    '"cause":{"name":"Error","message":"ENOENT","errno":-2}}';
  const error = new FsError("NotFound", "Cannot read", {
    path: "a.txt",
    operation: "read",
    cause: Object.assign(new Error("ENOENT"), { errno: -2 }),
  });
  assertEquals(JSON.stringify(serializeError(error)), stored);
  const revived = reviveError(JSON.parse(stored));
  assertInstanceOf(revived, FsError);
  assertEquals(JSON.stringify(serializeError(revived)), stored);
});

Deno.test("an error comes back as it was: alone, as a cause or in a field", () => {
  for (const error of samples()) {
    const outer = new AggregateError([error], "all", { cause: error });
    outer.inner = { list: [error] };
    const classes = [NotFound, A, QuotaError, FsError];
    const { cause, errors, inner } = sent(outer, ...classes);
    for (
      const it of [sent(error, ...classes), cause, ...errors, ...inner.list]
    ) {
      assertStrictEquals(it.constructor, error.constructor);
      assertEquals([String(it), { ...it }], [String(error), { ...error }]);
    }
  }
});

Deno.test("an error of a class that is not listed keeps its name and fields", () => {
  const error = sent(new NotFound("m", { id: "7" }), A);
  assertStrictEquals(error.constructor, Error);
  assertEquals({ ...error }, { name: "NotFound", kind: "NotFound", id: "7" });
  const late = sent(new DOMException("late", "TimeoutError"));
  assertFalse(late instanceof TimeoutError);
  assertEquals(String(late), "TimeoutError: late");
});

Deno.test("a listed class does not claim the errors of its base", () => {
  class Nameless extends TypeError {}
  class Special extends FsError {}
  const [, fs] = samples();
  assertStrictEquals(sent(new TypeError(), Nameless).constructor, TypeError);
  assertStrictEquals(sent(fs, Special).constructor, FsError);
});

Deno.test("of two listed classes with one name, the base is chosen", () => {
  class NoUser extends NotFound {}
  const revived = sent(new NotFound("m"), NoUser, NotFound);
  assertStrictEquals(Object.getPrototypeOf(revived), NotFound.prototype);
  assertInstanceOf(sent(new NoUser("m"), NoUser), NoUser);
});

Deno.test("a kind tells a class from the built-in one of the same name", () => {
  class BadQuery extends errorClass("SyntaxError") {}
  assertInstanceOf(sent(new BadQuery("m"), BadQuery), BadQuery);
  assertInstanceOf(sent(new SyntaxError("m"), BadQuery), SyntaxError);
});

Deno.test("an AggregateError is revived only with its list", () => {
  assertInstanceOf(sent(new AggregateError([], "m")), AggregateError);
  for (const errors of [undefined, 5]) {
    const data = { name: "AggregateError", message: "m", errors };
    assertFalse(reviveError(data) instanceof AggregateError);
  }
});

Deno.test("what toJSON hides stays hidden, and so does a nameless stack", () => {
  class Comment {
    name = "Ada";
    message = "Hello";
    email = "secret";
    toJSON() {
      return { name: this.name };
    }
  }
  assertEquals(fieldOf(new Comment()), { name: "Ada" });
  assertEquals(fieldOf({ stack: "production" }), { stack: "production" });
  for (const data of [new Comment(), { message: "m", stack: "secret" }]) {
    const error = new Error("m", { cause: data });
    for (const thrown of [data, [data], { data }, error, { stack: "secret" }]) {
      assertFalse(JSON.stringify(serializeError(thrown)).includes("secret"));
    }
  }
});

Deno.test("line and column are ordinary fields, also on Bun", () => {
  for (const line of [undefined, 2]) {
    const error = new ParseError("Empty", "m", { line });
    assertEquals([error.line, sent(error).line], [line, line]);
  }
  const placed = sent(new NotFound("m", { line: 2, column: 3 }));
  assertEquals([placed.line, placed.column, new A("m").line], [
    2,
    3,
    undefined,
  ]);
});

Deno.test("a stack is sent only when asked for", () => {
  const withOwn = Object.assign(new Error("b"), {
    toJSON: () => ({ stack: "secret" }),
    earlier: { name: "Error", message: "c", stack: "secret" },
  });
  const error = new Error("a", { cause: withOwn });
  assertFalse(JSON.stringify(serializeError(error)).includes("stack"));
  assertEquals(sent(error).stack, "Error: a");
  const revived = reviveError(wire(serializeError(error, { stack: true })));
  assertEquals(
    [revived.stack, revived.cause.stack],
    [error.stack, withOwn.stack],
  );
});

Deno.test("serializeError() makes JSON of any field", () => {
  const loop = { a: 1 };
  loop.self = loop;
  const shared = [1];
  const fail = () => {
    throw new Error("no");
  };
  for (
    const [field, expected] of [
      [10n ** 20n, "100000000000000000000"],
      [[NaN, -0, undefined, fail, Symbol()], [null, 0, null, null, null]],
      [{ gone: undefined, fail }, {}],
      [new Date(0), "1970-01-01T00:00:00.000Z"],
      [new Map([["a", new Set([1])]]), [["a", [1]]]],
      [Uint8Array.of(1, 2), [1, 2]],
      [Vec.from([1]), [1]],
      [Err(new TypeError("m")), {
        kind: "Err",
        error: { name: "TypeError", message: "m" },
      }],
      [loop, { a: 1, self: "…" }],
      [[shared, shared], [[1], [1]]],
      [{ toJSON: fail }, "…"],
      [Object.defineProperty({}, "a", { get: fail, enumerable: true }), {
        a: "…",
      }],
    ]
  ) assertEquals(fieldOf(field), expected);
});

Deno.test("what is no error is sent as one", () => {
  assertEquals(
    ["text", undefined, 5n, [1], { kind: "V" }, { message: "m", name: 1 }]
      .map((thrown) => serializeError(thrown)),
    [
      { name: "Error", message: "text" },
      { name: "Error", message: "undefined" },
      { name: "Error", message: "5" },
      { name: "Error", message: "[1]", cause: [1] },
      { name: "Error", message: '{kind: "V"}', kind: "V" },
      { name: "1", message: "m" },
    ],
  );
  assertEquals(sent([1]).cause, [1]);
  assertInstanceOf(sent(runInNewContext("new TypeError('m')")), TypeError);
});

Deno.test("both ways survive cycles, depth and shared parts", () => {
  const looped = new Error("a");
  looped.cause = looped;
  assertEquals(serializeError(looped).cause, "…");
  const data = { name: "Error", message: "a", list: [] };
  data.list.push(data.list, data);
  const revived = reviveError(data);
  assertStrictEquals(revived.list[1], revived);

  let deep = { name: "Error", message: "root" };
  for (let n = 0; n < 20_000; n++) deep = { ...deep, cause: deep };
  for (let error of [wire(serializeError(deep)), reviveError(deep)]) {
    let length = 0;
    for (; error !== "…"; error = error.cause) length++;
    assertEquals(length, 100);
  }

  let doubling = [];
  for (let n = 0; n < 60; n++) doubling = [doubling, doubling];
  assert(JSON.stringify(fieldOf(doubling)).length < 1e6);
  assertEquals(reviveError({ doubling }).doubling.length, 2);
});

Deno.test("foreign data replaces no prototype and no method", () => {
  const error = reviveError(
    JSON.parse(`{
      "name": "QuotaError", "message": "m", "status": 200, "toString": 1,
      "constructor": { "@ochre/std": "FsError" }, "__proto__": { "admin": true },
      "data": { "__proto__": { "admin": true } }
    }`),
    QuotaError,
  );
  assertInstanceOf(error, QuotaError);
  assertEquals(Object.keys(error), ["name", "data"]);
  assertEquals([`${error}`, error.status], ["QuotaError: m", 429]);
  assertEquals([error.admin, error.data.admin], [undefined, undefined]);
  assertEquals(Object.keys(serializeError(error).data), ["__proto__"]);
});

Deno.test("foreign data gets no class whose type it does not fit", () => {
  for (
    const data of [
      { name: "FsError", kind: "NotFound", operation: "read" },
      { name: "FsError", kind: "Novel", path: "a", operation: "read" },
      { name: "ParseError", kind: "Empty", offset: "3" },
      { name: "SchemaError", kind: "SchemaMismatch", issues: [null] },
      { name: "TaskError", kind: ["Threw"] },
      { name: "NotFound", kind: "Busy" },
      { name: "NotFound" },
      ...["constructor", "__proto__", "Function"].map((name) => ({ name })),
    ]
  ) {
    const error = reviveError({ ...data, message: "m" }, NotFound, FsError);
    assertStrictEquals(Object.getPrototypeOf(error), Error.prototype);
    assertEquals(error.name, data.name);
  }
});

Deno.test("data with a name and a message in a field stays data", () => {
  const comment = { name: "Ada", message: "hi" };
  const error = sent(new NotFound("m", { comment, errors: [comment] }));
  assertFalse(error.comment instanceof Error);
  assertFalse(error.errors[0] instanceof Error);
});

Deno.test("reviveError() refuses what is no class", () => {
  assertThrows(() => reviveError({}, [NotFound]), TypeError, "an error class");
});

Deno.test("any value gives plain JSON, and any JSON an error", () => {
  const key = fc.constantFrom(
    ..."name message cause errors stack kind __proto__ toJSON a".split(" "),
  );
  const anything = fc.anything({
    key,
    maxDepth: 3,
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withSparseArray: true,
  });
  check(fc.property(anything, (value) => {
    const data = serializeError(value, { stack: true });
    assertEquals(wire(data), data);
    assertEquals(reviveError(data).message, data.message);
    assertEquals(typeof reviveError(value, NotFound).stack, "string");
  }));
});
