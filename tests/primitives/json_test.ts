import { Str } from "@ochre/std/primitives";
import { Ok, Result } from "@ochre/std/result";
import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { check } from "../support/property.ts";
import { assertFault, textOf } from "./support.ts";

Deno.test("Str.parseJson() says what it expected, found, and where", () => {
  const end = "the end of the text";
  const rows = [
    ['{"a":1,}', 7, 'a key in double quotes, found "}" at line 1, column 8'],
    ['{"a" 1}', 5, '":", found "1" at line 1, column 6'],
    [
      '{"a',
      3,
      `a closing quote or an escape, found ${end} at line 1, column 4`,
    ],
    ["[1}", 2, '"," or "]", found "}" at line 1, column 3'],
    ["[\r\n1,\r\n\rtru]", 11, '"true", found "]" at line 4, column 4'],
    ['["😀",\n"😀" 😀]', 10, '"," or "]", found "😀" at line 2, column 5'],
    [
      '"a\nb"',
      2,
      'a closing quote or an escape, found "\\n" at line 1, column 3',
    ],
    ['"\\u12g"', 5, 'a hexadecimal digit, found "g" at line 1, column 6'],
    ["-1.5e+", 6, `a digit, found ${end} at line 1, column 7`],
    ["01", 1, `${end}, found "1" at line 1, column 2`],
    ["\ufeff1", 0, "a value, found U+FEFF at line 1, column 1"],
  ];
  for (const [text, offset, reason] of rows) {
    assertEquals(
      assertFault(Str.parseJson(text), "Invalid", offset),
      `Cannot parse JSON: expected ${reason}`,
    );
  }
  assertFault(Str.parseJson(" \n"), "Empty", 0);
});

Deno.test("Str.parseJson() finds a fault exactly when JSON.parse does", () => {
  const tokens = [...'[]{},:"\\-+.0e1u \n', '"a"', '"a":', "null", "tr"];
  check(
    fc.property(textOf(tokens, 7), (text) => {
      const result = Str.parseJson(text);
      assertEquals(result.ok(), Result.try(() => JSON.parse(text)).ok());
      assert(result.isOk() || result.error.offset <= text.length);
    }),
    { numRuns: 1000 },
  );
});

Deno.test("Str.parseJson() blames nothing in a valid beginning", () => {
  check(fc.property(fc.json({ stringUnit: "binary" }), fc.nat(), (json, n) => {
    assertEquals(Str.parseJson(json), Ok(JSON.parse(json)));
    const start = [...json].slice(0, n % json.length + 1);
    assertFault(Str.parseJson(start.join("") + "\0"), "Invalid", start.length);
  }));
});

Deno.test("Str.parseJson() overflows no stack on deep nesting", () => {
  const open = '[{"a":'.repeat(50_000);
  assert(Str.parseJson(open + "1" + "}]".repeat(50_000)).isOk());
  assertFault(Str.parseJson(open), "Invalid", open.length);
});

Deno.test("Str.parseJson() takes __proto__ as an ordinary key", () => {
  const value = Str.parseJson('{"__proto__":{"a":1}}').unwrap();
  assertEquals([Object.keys(value), value.a], [["__proto__"], undefined]);
});

Deno.test("Str.parseJson() checks the value with a schema", () => {
  for (const lib of [z, v]) {
    const schema = lib.object({ port: lib.number() });
    const parse = (text) => Str.parseJson(text, { schema });
    assertEquals(parse('{"port":80,"more":1}').unwrap(), { port: 80 });
    assertEquals(parse("{").unwrapErr().kind, "Invalid");
    const { kind, issues } = parse('{"port":"80"}').unwrapErr();
    assertEquals([kind, issues[0].path], ["SchemaMismatch", ["port"]]);
    assertThrows(() => Str.parseJson("{}", schema), TypeError, "{ schema }");
  }
  const schema = z.number().refine(() => Promise.resolve(true));
  assertThrows(() => Str.parseJson("1", { schema }), TypeError, "async");
  assertThrows(() => Str.parseJson("{", { schema: 1 }), TypeError, "Schema");
  assertEquals(Array.from(["1", "2"], Str.parseJson)[1].unwrap(), 2);
});
