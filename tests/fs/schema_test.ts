import { assertEquals, assertInstanceOf, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import { Ok, SchemaError } from "@ochre/std";
import { assertFails, testBoth } from "./support.ts";

const tree = { good: '\ufeff{"port":80}', bad: '{"port":"80"}', cut: "{" };

testBoth("readJson() gives what a schema makes of it", tree, async (t) => {
  const schemas = [
    z.object({ port: z.number(), host: z.string().default("here") }),
    v.object({ port: v.number(), host: v.optional(v.string(), "here") }),
  ];
  for (const schema of schemas) {
    const read = (name) => t.file(name).readJson({ schema });
    assertEquals(await read("good"), Ok({ port: 80, host: "here" }));
    const error = (await read("bad")).unwrapErr();
    assertInstanceOf(error, SchemaError);
    assertEquals(error.issues.map(({ path }) => path), [["port"]]);
    assertEquals(error.message.split(": ", 2), [
      `Cannot read ${JSON.stringify(t.file("bad").path)}`,
      "port",
    ]);
    assertFails(await read("cut"), "InvalidData");
    assertFails(await read("missing"), "NotFound");
  }
  for (const options of [{ schema: {} }, schemas[0]]) {
    assertThrows(() => t.file("good").readJson(options), TypeError);
  }
});

testBoth("Only readJson() waits for an async schema", tree, async (t) => {
  const schema = z.any().transform(({ port }) => Promise.resolve(port));
  const read = () => t.file("good").readJson({ schema });
  if (t.isSync) assertThrows(read, TypeError, "async");
  else assertEquals(await read(), Ok(80));
});
