import { AsyncResult } from "@ochre/std/async-result";
import { Err, Ok } from "@ochre/std/result";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";

const error = new RangeError("too far");
const throwing = () => {
  throw error;
};
const rejecting = () => Promise.reject(error);

Deno.test("AsyncResult.try() calls at once and gives the value", async () => {
  let calls = 0;
  const result = AsyncResult.try(() => Promise.resolve(++calls));
  assertEquals(calls, 1);
  assertEquals(await result, Ok(1));
  assertEquals(await AsyncResult.try(() => 2), Ok(2));
});

Deno.test("AsyncResult.try() and wrap() catch a throw and a rejection", async () => {
  for (const fn of [throwing, rejecting]) {
    assertEquals(await AsyncResult.try(fn), Err(error));
    assertEquals(await AsyncResult.try(fn, TypeError, RangeError), Err(error));
    assertEquals(await AsyncResult.wrap(fn, RangeError)(), Err(error));
  }
});

Deno.test("AsyncResult.try() and wrap() let other classes through", async () => {
  for (const fn of [throwing, rejecting]) {
    await assertRejects(() => AsyncResult.try(fn, TypeError), RangeError);
    await assertRejects(AsyncResult.wrap(fn, TypeError), RangeError);
  }
});

Deno.test("AsyncResult.try() makes a thrown non-error the cause", async () => {
  const caught = await AsyncResult.try(() => Promise.reject(7)).unwrapErr();
  assertEquals([caught.message, caught.cause], ["Caught 7", 7]);
});

Deno.test("AsyncResult.try() refuses a promise in place of a function", () => {
  assertThrows(() => AsyncResult.try(Promise.resolve()), TypeError, "function");
  assertThrows(() => AsyncResult.wrap(rejecting, "TypeError"), TypeError);
});

Deno.test("AsyncResult.wrap() keeps this and the arguments", async () => {
  const account = {
    balance: 5,
    plus: AsyncResult.wrap(function (a, b) {
      return Promise.resolve(this.balance + a + b);
    }),
  };
  assertEquals(await account.plus(1, 2), Ok(8));
});
