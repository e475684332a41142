import { Str } from "@ochre/std/primitives";
import { Ok } from "@ochre/std/result";
import {
  assert,
  assertEquals,
  assertFalse,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import { check } from "../support/property.ts";
import { assertFault, FAMILY, textOf } from "./support.ts";

const segmenter = new Intl.Segmenter();
const segments = (text) =>
  Array.from(segmenter.segment(text), ({ segment }) => segment);

Deno.test("Str.graphemes() of a long text is what the segmenter finds", () => {
  const pieces = [
    ...[FAMILY, "🇳", "🇳🇴".repeat(40), "👍", "🏽", "\u200d", "\u0301", "\ud83d"],
    ...["\r", "\n", "ᄒ", "ᅡ", "क्", "ष", "\u0600", "a".repeat(127)],
  ];
  check(
    fc.property(textOf(pieces, 60), (text) => {
      assertEquals(Str.graphemes(text), segments(text));
    }),
    { numRuns: 60 },
  );
});

Deno.test("Str.graphemes() is right wherever a cluster meets a window's edge", () => {
  for (let lead = 240; lead < 260; lead++) {
    for (const cluster of [FAMILY, "\r\n", "👍🏽", "e\u0301"]) {
      const found = Str.graphemes("a".repeat(lead) + cluster + "b");
      assertEquals(found.slice(lead), [cluster, "b"]);
    }
  }
  const tower = "e" + "\u0301".repeat(2000);
  assertEquals(Str.graphemes(`a${tower}b${tower}`), ["a", tower, "b", tower]);
});

Deno.test("Str.reverse() keeps a family emoji and accents whole", () => {
  assertEquals(Str.reverse(`a${FAMILY}e\u0301🇳🇴`), `🇳🇴e\u0301${FAMILY}a`);
});

Deno.test("Str.truncate() counts graphemes, the ellipsis included", () => {
  assertEquals(Str.truncate(FAMILY.repeat(3), 3), FAMILY.repeat(3));
  assertEquals(Str.truncate(FAMILY.repeat(4), 3), FAMILY.repeat(2) + "…");
  assertEquals(Str.truncate("abcdef", 5, { ellipsis: "..." }), "ab...");
  assertEquals(Str.truncate("abcdef", 3, { ellipsis: "..." }), "...");
  assertEquals(Str.truncate("abcdef", 2, { ellipsis: "..." }), "ab");
  assertEquals(Str.truncate("abc", 0), "");
  assertEquals(Str.truncate("abc", Infinity), "abc");
  assertThrows(() => Str.truncate("abc", -1), RangeError, "width");
  assertThrows(() => Str.truncate("abc", 2, "..."), TypeError, "options");
});

Deno.test("Str.center() counts graphemes", () => {
  assertEquals(Str.center(FAMILY, 4), ` ${FAMILY}  `);
  assertEquals(Str.center("a", 3, { fill: FAMILY }), `${FAMILY}a${FAMILY}`);
  assertEquals(Str.center("abc", 2), "abc");
  for (const fill of ["", "ab"]) {
    assertThrows(
      () => Str.center("a", 3, { fill }),
      RangeError,
      "one grapheme",
    );
  }
});

Deno.test("Str.indent() skips blank lines and takes its prefix as text", () => {
  assertEquals(
    Str.indent("a\r\n \rb\u2028c\n", "$&"),
    "$&a\r\n \r$&b\u2028c\n",
  );
  assertEquals(Str.indent("a\n b", 2), "  a\n   b");
  assertThrows(() => Str.indent("a", 1.5), RangeError);
});

Deno.test("Str.normalizeWhitespace() leaves single spaces", () => {
  assertEquals(Str.normalizeWhitespace("\n a\tb \u00a0 c d "), "a b c d");
});

Deno.test("Str.escapeHtml() escapes both quotes, and escapes again", () => {
  assertEquals(
    Str.escapeHtml(`<a b="c" d='&amp;'>`),
    "&lt;a b=&quot;c&quot; d=&#39;&amp;amp;&#39;&gt;",
  );
});

Deno.test("Str.isAscii(), isDigits() and isBlank() test the whole text", () => {
  const texts = ["", " \n\u3000", "007", "1\n", "-1", "٣", "\x7f", "\x80"];
  assertEquals(texts.filter(Str.isAscii), ["", "007", "1\n", "-1", "\x7f"]);
  assertEquals(texts.filter(Str.isDigits), ["007"]);
  assertEquals(texts.filter(Str.isBlank), ["", " \n\u3000"]);
});

Deno.test("Str.equalsIgnoreCase() folds case as Unicode does", () => {
  assert(Str.equalsIgnoreCase("straße", "STRASSE"));
  assert(Str.equalsIgnoreCase("ẞ", "ss"));
  assert(Str.equalsIgnoreCase("οδοσ", "ΟΔΟΣ"));
  assert(Str.equalsIgnoreCase("𐐀\u212a", "𐐨k"));
  assertFalse(Str.equalsIgnoreCase("ı", "i"));
  assertFalse(Str.equalsIgnoreCase("é", "E"));
});

Deno.test("Str.similarity() agrees with the definition of edit distance", () => {
  const edits = ([a, ...left], [b, ...right]) =>
    !a || !b ? left.length + right.length + (a || b ? 1 : 0) : Math.min(
      edits(left, right) + (a === b ? 0 : 1),
      edits([a, ...left], right) + 1,
      edits(left, [b, ...right]) + 1,
    );
  const text = textOf(["a", "b", "😀", "😁"], 5);
  check(fc.property(text, text, (a, b) => {
    const longest = Math.max([...a].length, [...b].length, 1);
    assertEquals(Str.similarity(a, b), (longest - edits(a, b)) / longest);
  }));
  assertEquals(Str.similarity("kitten", "sitting"), 4 / 7);
});

Deno.test("Str converts between the cases of identifiers", () => {
  const rows = [
    ["XMLHttpRequest", "xml_http_request", "XmlHttpRequest"],
    ["  __user-ID__ ", "user_id", "UserId"],
    ["utf8BOM", "utf8_bom", "Utf8Bom"],
    ["SHA256SUM 2FA", "sha256sum_2fa", "Sha256sum2fa"],
    ["don't stop", "dont_stop", "DontStop"],
    ["cafe\u0301ÜberAlles", "cafe\u0301_über_alles", "Cafe\u0301ÜberAlles"],
    ["名前 𐐨𐐨𐐀𐐨", "名前_𐐨𐐨_𐐨𐐨", "名前𐐀𐐨𐐀𐐨"],
    ["--", "", ""],
  ];
  for (const [text, snake, pascal] of rows) {
    assertEquals(Str.toSnakeCase(text), snake);
    assertEquals(Str.toKebabCase(text), snake.replaceAll("_", "-"));
    assertEquals(Str.toPascalCase(text), pascal);
    assertEquals(
      Str.toCamelCase(text),
      pascal.replace(/^./u, (first) => first.toLowerCase()),
    );
  }
});

Deno.test("Str.toTitleCase() keeps spacing and punctuation", () => {
  assertEquals(
    Str.toTitleCase("'it’s  THE 2nd (élan-vital)'"),
    "'It’s  The 2nd (Élan-Vital)'",
  );
  assertEquals(Str.toTitleCase("İzmir ﬁsh ΩΣ 𐐨𐐀"), "İzmir Fish Ως 𐐀𐐨");
  assertEquals(Str.toTitleCase(""), "");
});

Deno.test("Str.parseBool() takes true and false only", () => {
  assertEquals(Str.parseBool(" TRUE\n"), Ok(true));
  assertEquals(Str.parseBool("false"), Ok(false));
  assertFault(Str.parseBool(" "), "Empty", 0);
  assertStringIncludes(
    assertFault(Str.parseBool("  yes"), "Invalid", 2),
    'found "yes"',
  );
});

Deno.test("Str.toBytes() gives UTF-8", () => {
  assertEquals(Str.toBytes("é\ud800"), Uint8Array.of(195, 169, 239, 191, 189));
});
