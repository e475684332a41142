import {
  AsyncResult,
  findCause,
  None,
  Ok,
  ParseError,
  Result,
  Task,
  TaskError,
} from "@ochre/std";
import {
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { runInNewContext } from "node:vm";

const throwing = (thrown) => () => {
  throw thrown;
};

const catchers = {
  try: Result.try,
  wrap: (fn, ...classes) => Result.wrap(fn, ...classes)(),
};

for (const [name, attempt] of Object.entries(catchers)) {
  Deno.test(`Result.${name}() gives an Error for whatever is thrown`, () => {
    assertEquals(attempt(() => 1), Ok(1));
    for (const error of [new Error("ours"), runInNewContext("new Error()")]) {
      assertStrictEquals(attempt(throwing(error)).unwrapErr(), error);
    }
    const wrapped = attempt(throwing("text")).unwrapErr();
    assertInstanceOf(wrapped, Error);
    assertEquals([wrapped.message, wrapped.cause], ['Caught "text"', "text"]);
  });

  Deno.test(`Result.${name}() with classes catches only those`, () => {
    const error = new RangeError("far");
    assertStrictEquals(
      attempt(throwing(error), SyntaxError, RangeError).error,
      error,
    );
    assertThrows(
      () => attempt(throwing(error), SyntaxError),
      RangeError,
      "far",
    );
  });

  Deno.test(`Result.${name}() does not hide a mistake in its own arguments`, () => {
    assertThrows(() => attempt(5), TypeError, "expected a function");
    assertThrows(() => attempt(() => 1, "x"), TypeError, "expected a function");
  });

  Deno.test(`Result.${name}() never looks for a promise`, () => {
    const promise = Promise.resolve();
    assertStrictEquals(attempt(() => promise).unwrap(), promise);
  });
}

Deno.test("Result.wrap() passes this and the arguments on", () => {
  assertEquals(
    Result.wrap(String.prototype.padEnd).call("a", 2, "!"),
    Ok("a!"),
  );
});

Deno.test("An error from a second copy of the package is caught and found by its class", async () => {
  const other = await import("../../_internal/errors/classes.ts?copy");
  const error = new other.ParseError("Empty", "nothing");
  assertEquals(error instanceof ParseError, false);

  const attempts = [
    ...Object.values(catchers),
    AsyncResult.try,
    (...args) => Task.try(...args).run(),
  ];
  for (const attempt of attempts) {
    const result = await attempt(throwing(error), ParseError);
    assertStrictEquals(result.error, error);
  }
  assertThrows(() => Result.try(throwing(error), TaskError), other.ParseError);

  const outer = new Error("Cannot load", { cause: error });
  assertStrictEquals(findCause(outer, ParseError).unwrap(), error);
  assertEquals(findCause(outer, TaskError), None);
});
