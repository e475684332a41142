// Options and results as data: printed, compared, stored and passed around.
import { Err, Iter, None, Ok, Option, Result, Some } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertNotStrictEquals,
  assertThrows,
} from "@std/assert";
import { isDeepStrictEqual } from "node:util";
import { runScript } from "../support/runtime.ts";

const distinct = () => [
  Ok(1),
  Ok(2),
  Err(1),
  Err(2),
  Some(1),
  Some(2),
  None,
  Ok(),
  Some(undefined),
  Ok(new Set([1])),
  Ok(new Set([2])),
  Err(new Set([1])),
  Err(new Set([2])),
  Some(new Set([1])),
  Some(new Set([2])),
];

Deno.test("values are deep-equal exactly when they are the same", () => {
  for (const [i, a] of distinct().entries()) {
    for (const [j, b] of distinct().entries()) {
      (i === j ? assertEquals : assertNotEquals)(a, b);
      assertEquals(isDeepStrictEqual(a, b), i === j);
    }
  }
});

Deno.test("a test runner that compares by iterating sees the payload in a fresh object", () => {
  for (const [i, a] of distinct().entries()) {
    assertNotStrictEquals([...a][0], a);
    for (const [j, b] of distinct().entries()) {
      assertEquals(isDeepStrictEqual([...a], [...b]), i === j);
    }
  }
});

Deno.test("console.log() shows the variant and its payload", async () => {
  const script = new URL("./fixtures/print.ts", import.meta.url);
  const lines = (await runScript(script)).stdout.split("\n");
  assertEquals(lines[0], "Some(5) None Ok(Some(1)) Err(2) Ok(undefined)");
  assert(lines.slice(1).join("").includes("Some([ Some("));
});

Deno.test("the stored forms are fixed", () => {
  const forms = [
    [Option, Some(1), '{"kind":"Some","value":1}'],
    [Option, Some(null), '{"kind":"Some","value":null}'],
    [Option, Some(undefined), '{"kind":"Some"}'],
    [Option, None, '{"kind":"None"}'],
    [Result, Ok([1]), '{"kind":"Ok","value":[1]}'],
    [Result, Ok(), '{"kind":"Ok"}'],
    [Result, Err("e"), '{"kind":"Err","error":"e"}'],
  ];
  for (const [{ revive }, value, json] of forms) {
    assertEquals(JSON.stringify(value), json);
    assertEquals(revive(JSON.parse(json)), value);
    assertEquals(revive(structuredClone(value)), value);
  }
});

Deno.test("revive() refuses anything else", () => {
  const others = [
    null,
    "Ok",
    {},
    [],
    { kind: "ok" },
    { kind: "Ok", error: 1 },
    { kind: "None", value: 1 },
    { kind: "Some", value: 1, extra: 2 },
  ];
  for (const data of others) {
    assertThrows(
      () => Result.revive(data),
      TypeError,
      "Cannot revive a Result",
    );
    assertThrows(
      () => Option.revive(data),
      TypeError,
      "Cannot revive an Option",
    );
  }
});

Deno.test("is() knows the real thing from a look-alike, and applies guards", () => {
  const candidates = [
    Ok(1),
    Err(1),
    Some(1),
    None,
    { kind: "Ok", value: 1 },
    null,
    1,
  ];
  assertEquals(candidates.filter(Result.is), [Ok(1), Err(1)]);
  assertEquals(candidates.filter(Option.is), [Some(1), None]);
  const isText = (x) => typeof x === "string";
  assert(
    Result.is(Ok("a"), isText, Array.isArray) &&
      Result.is(Err([]), isText, Array.isArray),
  );
  assertFalse(Result.is(Ok(1), isText) || Result.is(Err(1), undefined, isText));
  assertEquals([Some("a"), Some(1), None].map((o) => Option.is(o, isText)), [
    true,
    false,
    true,
  ]);
});

Deno.test("values from a second copy of the package are at home", async () => {
  const { Ok: OtherOk, Err: OtherErr } = await import(
    "../../_internal/result/variants.ts?copy"
  );
  const { Some: OtherSome, None: OtherNone } = await import(
    "../../_internal/option/variants.ts?copy"
  );
  assert(OtherOk(1).constructor !== Ok(1).constructor && OtherNone !== None);

  assert(Result.is(OtherOk(1)) && Option.is(OtherNone));
  assertEquals(Result.all([OtherOk(1)]), Ok([1]));
  assertEquals(Option.all([OtherSome(1), OtherNone]), None);
  assertEquals(Ok(OtherOk(1)).flatten().unwrap(), 1);
  assertEquals(
    Iter.of(OtherOk(1), OtherErr(2), OtherSome(3), OtherNone).flatten()
      .collect(),
    [1, 3],
  );
  assertEquals(
    Result.gen(function* () {
      return yield* OtherErr(yield* OtherOk(1));
    }),
    Err(1),
  );
});

Deno.test("Err holds its kind and its error, and no stack", () => {
  assertEquals(Reflect.ownKeys(Err("e")), ["kind", "error"]);
});
