import { Buffer } from "node:buffer";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { utf16le, withTree } from "../fs/support.ts";
import { runScript } from "../support/runtime.ts";

const script = new URL("../../examples/sales_report.ts", import.meta.url);
const denoFlags = ["--allow-read"];
const HEADER = "region\tsales\tunits\trevenue\tmean\tlargest\tlatest\n";

const reportOn = (content, ...args) =>
  withTree(
    { "in.jsonl": content },
    (cwd) => runScript(script, [...args, "in.jsonl"], { cwd, denoFlags }),
  );

const sale = (changes) =>
  JSON.stringify({
    date: "2026-01-02",
    region: "Côte",
    units: 3,
    price: 0.1,
    ...changes,
  });

Deno.test("sales_report sums up its sample by region", async () => {
  assertEquals(await runScript(script, [], { denoFlags }), {
    code: 0,
    stdout: HEADER +
      "North\t3\t11\t180.07\t60.02\t79.00\t2026-03-12\n" +
      "Côte\t2\t5\t55.90\t27.95\t39.50\t2026-03-11\n" +
      "South\t2\t14\t102.18\t51.09\t52.20\t2026-03-09\n" +
      "(all)\t7\t30\t338.15\t48.31\t79.00\t2026-03-12\n",
    stderr: "",
  });
});

Deno.test("sales_report reports every fault, and sums up the rest however it is spelt", async () => {
  const lines = [
    sale(),
    sale({ date: "2026-02-30", units: undefined }),
    "",
    sale({ region: " ", price: 0.001 }),
    '{"units": 1,}',
    "[1]",
    sale({ region: " CO\u0302TE. ", date: "2026-01-01", units: 1 }),
    sale({ date: "+012026-03", region: {}, units: "9".repeat(99), price: [] }),
    sale().replace("0.1", "1e999"),
  ];
  const totals = "\t2\t4\t0.40\t0.20\t0.30\t2026-01-02\n";
  const { code, stdout, stderr } = await reportOn(
    utf16le("\uFEFF" + lines.join("\r\n")),
  );
  assertEquals([code, stdout], [1, `${HEADER}Côte${totals}(all)${totals}`]);
  assertEquals(stderr.split("\n"), [
    'line 2: "date" must be a day such as 2026-03-02, found "2026-02-30"',
    'line 2: "units" is missing',
    'line 4: "region" must be a name, found " "',
    'line 4: "price" must be a number from 0 to 9999999.99 in whole cents, found 0.001',
    'line 5: a line must hold one JSON object: expected a key in double quotes, found "}" at column 13',
    "line 6: a line must hold one JSON object: found [1]",
    'line 8: "date" must be a day such as 2026-03-02, found "+012026-03"',
    'line 8: "region" must be a name, found an object',
    `line 8: "units" must be a whole number from 1 to 999999, found "${
      "9".repeat(39)
    }…"`,
    'line 8: "price" must be a number from 0 to 9999999.99 in whole cents, found an array',
    'line 9: "price" must be a number from 0 to 9999999.99 in whole cents, found Infinity',
    "",
  ]);
});

Deno.test("sales_report reads a code page only when it is named", async () => {
  const bytes = Buffer.from(sale(), "latin1");
  const [unnamed, named] = await Promise.all([
    reportOn(bytes),
    reportOn(bytes, "--encoding", "windows-1252"),
  ]);
  assertEquals([unnamed.code, unnamed.stdout], [1, ""]);
  assertStringIncludes(unnamed.stderr, "encoding");
  assertStringIncludes(named.stdout, "Côte\t1\t3\t0.30");
});
