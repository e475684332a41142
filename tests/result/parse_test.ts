import { AsyncResult, Ok, Result, SchemaError } from "@ochre/std";
import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as v from "valibot";
import { z } from "zod";

const isFree = (name) => Promise.resolve(name !== "root");

const libraries = {
  zod: {
    user: z.object({ name: z.string().trim(), tags: z.array(z.string()) }),
    free: z.string().refine(isFree, "taken"),
    buggy: z.string().transform(BigInt),
  },
  valibot: {
    user: v.object({
      name: v.pipe(v.string(), v.trim()),
      tags: v.array(v.string()),
    }),
    free: v.pipeAsync(v.string(), v.checkAsync(isFree, "taken")),
    buggy: v.pipe(v.string(), v.transform(BigInt)),
  },
};

for (const [library, { user, free, buggy }] of Object.entries(libraries)) {
  Deno.test(`parse() gives the output of a ${library} schema, or every issue`, async () => {
    for (const { parse } of [Result, AsyncResult]) {
      assertEquals(
        await parse(user, { name: " Ada ", tags: [], admin: true }),
        Ok({ name: "Ada", tags: [] }),
      );
      const error = await parse(user, { name: 1, tags: ["a", 2] }).unwrapErr();
      assertInstanceOf(error, SchemaError);
      assertEquals(error.issues.map((it) => it.path), [["name"], ["tags", 1]]);
      assertStringIncludes(error.message, "; tags[1]: ");
    }
  });

  Deno.test(`only AsyncResult.parse() takes an async ${library} schema`, async () => {
    assertEquals(await AsyncResult.parse(free, "ada"), Ok("ada"));
    const { issues } = await AsyncResult.parse(free, "root").unwrapErr();
    assertEquals(issues, [{ message: "taken", path: [] }]);
    assertThrows(() => Result.parse(free, ""), TypeError, "AsyncResult.parse");
  });

  Deno.test(`an exception in a ${library} schema is no Err`, async () => {
    const result = AsyncResult.parse(buggy, "x");
    await assertRejects(() => result, SyntaxError);
    assertThrows(() => Result.parse(buggy, "x"));
  });
}

Deno.test("parse() refuses what is no schema at once", () => {
  for (const { parse } of [Result, AsyncResult]) {
    assertThrows(() => parse({}, z.string()), TypeError, "a Standard Schema");
  }
});
