// Checks sales records, reports every bad one, and sums up the rest by region,
// all in one pass. By default it reads the sample in data/sales.jsonl.
//
//   deno run --allow-read examples/sales_report.ts [--encoding NAME] [FILE]
//
// The file is JSON Lines, with one record on each line:
//   {"date": "2026-03-02", "region": "North", "units": 3, "price": 24.99}
import process from "node:process";
import { parseArgs } from "node:util";
import {
  Err,
  File,
  Float,
  flow,
  type Iter,
  match,
  Monoid,
  Ok,
  Pred,
  Result,
  Semigroup,
  Some,
  Stats,
  Str,
  union,
  type UnionOf,
} from "@ochre/std";

const USAGE = "Usage: sales_report.ts [--encoding NAME] [FILE]";
const SAMPLE = new URL("./data/sales.jsonl", import.meta.url);

// Checking

const Problem = union<{
  NotARecord: { reason: string };
  Missing: { field: string };
  Wrong: { field: string; expected: string; found: unknown };
}>();

function quote(value: unknown) {
  if (typeof value === "string") return JSON.stringify(Str.truncate(value, 40));
  if (Array.isArray(value)) return "an array";
  return isRecord(value) ? "an object" : String(value);
}

const describe = (problem: UnionOf<typeof Problem>) =>
  match(problem, {
    NotARecord: ({ reason }) => `a line must hold one JSON object: ${reason}`,
    Missing: ({ field }) => `"${field}" is missing`,
    Wrong: ({ field, expected, found }) =>
      `"${field}" must be ${expected}, found ${quote(found)}`,
  });

const isString = (value: unknown) => typeof value === "string";
const isNumber = (value: unknown) => typeof value === "number";
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isName = Pred.and(isString, Pred.not(Str.isBlank));
const isUnits = Pred.and(isNumber, Number.isInteger, Pred.gt(0), Pred.lt(1e6));
const isPrice = Pred.and(
  isNumber,
  Pred.gte(0),
  Pred.lt(1e7),
  (price) => Float.roundTo(price, 2) === price,
);
// `Date` would take 30 February for a day in March.
const isDay = Pred.and(
  isString,
  Pred.matches(/^\d{4}-/),
  (text) => new Date(text).toJSON()?.slice(0, 10) === text,
);

function parseSale(text: string) {
  const json = Str.parseJson(text);
  const record = json.unwrapOr(undefined);
  if (!isRecord(record)) {
    const reason = json.match({
      Ok: () => `found ${Str.truncate(text, 40)}`,
      // The parser saw only this line, so its line number is of no use.
      Err: ({ message }) => message.replace(/^.*?: |line 1, /g, ""),
    });
    return Err([Problem.NotARecord({ reason })]);
  }

  const read = <T>(
    field: string,
    expected: string,
    test: (value: unknown) => value is T,
  ) => {
    const found = record[field];
    if (found === undefined) return Err(Problem.Missing({ field }));
    return test(found)
      ? Ok(found)
      : Err(Problem.Wrong({ field, expected, found }));
  };
  return Result.validate({
    date: read("date", "a day such as 2026-03-02", isDay),
    region: read("region", "a name", isName).map(Str.normalizeWhitespace),
    units: read("units", "a whole number from 1 to 999999", isUnits),
    cents: read(
      "price",
      "a number from 0 to 9999999.99 in whole cents",
      isPrice,
    )
      .map((price) => Math.round(price * 100)),
  });
}

// Summing up

/** "North", "NORTH" and "north." are one region, shown as it was first spelt. */
const keyOf = flow(
  (region: string) => region.normalize("NFKC"),
  (region) => region.toLowerCase(),
  (region) => region.replace(/\.$/, ""),
);

const summary = Monoid.struct({
  name: Monoid.option(Semigroup.first<string>()),
  units: Monoid.sum,
  cents: Monoid.stats,
  latest: Monoid.option(Semigroup.max<string>()),
});
type Summary = ReturnType<typeof summary.empty>;

const report = Monoid.struct({
  regions: Monoid.map<string, Summary>(summary),
  problems: Monoid.array<string>(),
});

function reportOn(text: string, line: number) {
  return parseSale(text).match({
    Ok: ({ date, region, units, cents }) => ({
      regions: new Map([[keyOf(region), {
        name: Some(region),
        units,
        cents: Stats.of([units * cents]),
        latest: Some(date),
      }]]),
      problems: [],
    }),
    Err: (problems) => ({
      ...report.empty(),
      problems: problems.map((problem) => `line ${line}: ${describe(problem)}`),
    }),
  });
}

const reportOnAll = (lines: Iter<string>) =>
  Monoid.concatAll(
    report,
    lines.enumerate()
      .exclude(([, text]) => Str.isBlank(text))
      .map(([index, text]) => reportOn(text, index + 1)),
  );

// Printing

const money = (cents: number) => (Math.round(cents) / 100).toFixed(2);

function printRow({ name, units, cents, latest }: Summary) {
  const { count, sum, mean, max } = cents.unwrap();
  const amounts = [sum, mean, max].map(money);
  console.log(
    [name.unwrap(), count, units, ...amounts, latest.unwrap()].join("\t"),
  );
}

function stop(message: string, code: number): never {
  console.error(message);
  return process.exit(code);
}

const { values: { encoding }, positionals } = Result.try(() => {
  const options = { encoding: { type: "string" } } as const;
  const parsed = parseArgs({ options, allowPositionals: true });
  // Throws on a name that is no encoding.
  new TextDecoder(parsed.values.encoding);
  return parsed;
}).unwrapOrElse((error) => stop(`${error.message}\n${USAGE}`, 2));
if (positionals.length > 1) stop(`Give one file at most\n${USAGE}`, 2);

const { regions, problems } = new File(positionals[0] ?? SAMPLE)
  .linesSync({ encoding })
  .tryProcess(reportOnAll)
  .unwrapOrElse((error) => stop(error.message, 1));

if (regions.size > 0) {
  console.log("region\tsales\tunits\trevenue\tmean\tlargest\tlatest");
  for (const region of regions.values()) printRow(region);
  const all = Monoid.concatAll(summary, regions.values());
  printRow({ ...all, name: Some("(all)") });
}
if (problems.length > 0) stop(problems.join("\n"), 1);
if (regions.size === 0) stop("The file has no records", 1);
