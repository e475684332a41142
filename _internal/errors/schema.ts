// Runs a schema of any library that follows Standard Schema, version 1.
import { mismatch } from "../base/check.ts";
import { isThenable } from "../base/recognise.ts";
import { excerpt, shorten } from "../base/show.ts";
import { SchemaError, type SchemaIssue } from "./classes.ts";

/**
 * A schema that gives a `T`, from zod, valibot, arktype or any other library
 * that follows [Standard Schema](https://standardschema.dev).
 */
export interface StandardSchema<T = unknown> {
  /** What the standard asks of every schema. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>>;
    readonly types?: { readonly output: T } | undefined;
  };
}

/**
 * What a schema says of a value.
 *
 * @internal
 */
export type Verdict<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly Complaint[] };

/**
 * An issue as a schema reports it.
 *
 * @internal
 */
export interface Complaint {
  readonly message: string;
  readonly path?:
    | readonly (PropertyKey | { readonly key: unknown })[]
    | undefined;
}

/** The schema's output, or why there is none. */
export type Validated<T> =
  | { value: T; error?: undefined }
  | { error: SchemaError };

const ISSUES_IN_MESSAGE = 3;

/** Throws `TypeError` unless `schema` is a Standard Schema. */
export function checkSchema(schema: unknown, action: string): void {
  if (typeof Object(schema)["~standard"]?.validate !== "function") {
    throw mismatch(action, "a Standard Schema, such as one of zod's", schema);
  }
}

/**
 * Runs a schema that has passed {@linkcode checkSchema}. Throws `TypeError` if
 * it is async.
 */
export function validate<T>(
  schema: StandardSchema<T>,
  value: unknown,
  action: string,
  line?: number,
): Validated<T> {
  const verdict = schema["~standard"].validate(value);
  if (!isThenable(verdict)) return fromVerdict(verdict, action, line);
  // The `TypeError` is the report; a rejection on top would end the process.
  verdict.then(undefined, () => {});
  throw new TypeError(
    `Cannot ${action}: the schema gave a promise, so it is async or one of ` +
      "its checks threw; AsyncResult.parse waits for it",
  );
}

/** Like {@linkcode validate}, but an async schema gives a promise. */
export function validateAsync<T>(
  schema: StandardSchema<T>,
  value: unknown,
  action: string,
  line?: number,
): Validated<T> | Promise<Validated<T>> {
  const verdict = schema["~standard"].validate(value);
  return isThenable(verdict)
    ? Promise.resolve(verdict).then((it) => fromVerdict(it, action, line))
    : fromVerdict(verdict, action, line);
}

function fromVerdict<T>(
  verdict: Verdict<T>,
  action: string,
  line: number | undefined,
): Validated<T> {
  if (!verdict.issues) return { value: verdict.value };
  // Only these two fields: a library's own issue may hold the whole input.
  // `Array.from`, because arktype's lists are subclasses of Array.
  const issues = Array.from(verdict.issues, ({ message, path }) => ({
    message,
    path: Array.from(path ?? [], keyOf),
  }));
  const message = `Cannot ${action}: ${summarise(issues)}`;
  return { error: new SchemaError(message, { issues, line }) };
}

// A symbol, or the key of a Map, is described so that the path is plain data.
function keyOf(step: PropertyKey | { key: unknown }): string | number {
  const key = typeof step === "object" && step !== null ? step.key : step;
  return typeof key === "string" || typeof key === "number"
    ? key
    : excerpt(key);
}

function summarise(issues: SchemaIssue[]): string {
  const parts = issues.slice(0, ISSUES_IN_MESSAGE).map(describe);
  const rest = issues.length - parts.length;
  if (rest > 0) parts.push(`and ${rest} more`);
  return parts.join("; ") || "the value does not fit the schema";
}

function describe({ message, path }: SchemaIssue): string {
  const place = path.map((key) =>
    typeof key === "string" && /^[\w$]+$/.test(key)
      ? `.${key}`
      : `[${excerpt(key)}]`
  ).join("").replace(/^\./, "");
  // Keys and messages quote the input, which can be of any size.
  return [place, message].filter(Boolean).map(shorten).join(": ");
}
