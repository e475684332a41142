import { AsyncResult, Err, Ok, ParseError, Task } from "@ochre/std";
import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";

const families = {
  Result: [(result) => result, (result) => result],
  AsyncResult: [AsyncResult.from, (result) => result],
  Task: [Task.from, (task) => task.run()],
};

for (const [name, [lift, end]] of Object.entries(families)) {
  const recover = (result, handlers) => end(lift(result).recover(handlers));

  Deno.test(`${name}.recover() calls the handler for the kind, and only that`, async () => {
    const handlers = {
      Empty: (error) => lift(Ok(error.message)),
      Gone: () => lift(Err({ kind: "Empty" })),
    };
    const empty = Err(new ParseError("Empty", "nothing"));
    assertEquals(await recover(empty, handlers), Ok("nothing"));
    assertEquals(
      await recover(Err({ kind: "Gone" }), handlers),
      Err({ kind: "Empty" }),
    );
  });

  Deno.test(`${name}.recover() leaves a value, and every other error`, async () => {
    const handlers = { Empty: fail, undefined: fail, _: fail, Off: undefined };
    const value = Ok({ kind: "Empty" });
    assertEquals(await recover(value, handlers), value);
    const kinds = ["Other", "Off", "toString", "__proto__", ["Empty"]];
    const errors = [null, "Empty", {}, ...kinds.map((kind) => ({ kind }))];
    for (const error of errors) {
      assertStrictEquals((await recover(Err(error), handlers)).error, error);
    }
  });

  Deno.test(`${name}.recover() refuses what is no handler at once`, () => {
    for (const handlers of [undefined, null, () => Ok(), { Empty: Ok() }]) {
      assertThrows(
        () => lift(Err("no")).recover(handlers),
        TypeError,
        "Cannot recover",
      );
    }
  });
}

Deno.test("AsyncResult.recover() waits for a handler, which must give a Result", async () => {
  const gone = AsyncResult.from(Err({ kind: "Gone" }));
  const recover = (it) => gone.recover({ Gone: () => Promise.resolve(it) });
  assertEquals(await recover(Ok(1)), Ok(1));
  await assertRejects(() => recover(1), TypeError, "expected a Result");
});
