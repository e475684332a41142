// Each class has a static mark, by which `isInstance` knows it in another copy
// of the package. On instances it would make the copies' types incompatible.

/** Thrown by `unwrap` and `expect` on the wrong variant. `cause` is its payload. */
export class UnwrapError extends Error {
  private static readonly "@ochre/std" = "UnwrapError";
  /** The name of the class. */
  override readonly name = "UnwrapError";
}

/** Why parsing or decoding failed. */
export type ParseErrorKind = "Empty" | "Invalid" | "OutOfRange" | "TooLarge";

/** The details of a {@linkcode ParseError}. */
export interface ParseErrorOptions extends ErrorOptions {
  /** Where in the input the fault is, counted from 0. */
  offset?: number | undefined;
  /** Which line of a stream the input was, counted from 1. */
  line?: number | undefined;
}

/** Text or bytes did not have the expected form. */
export class ParseError extends Error {
  private static readonly "@ochre/std" = "ParseError";
  /** The name of the class. */
  override readonly name = "ParseError";
  /** Why it failed. */
  readonly kind: ParseErrorKind;
  /** Where in the input the fault is, counted from 0, if that is known. */
  readonly offset: number | undefined;
  /** Which line of a stream the input was, counted from 1, if it was one. */
  declare readonly line?: number;

  /** Makes an error whose message says what failed and why. */
  constructor(
    kind: ParseErrorKind,
    message: string,
    options?: ParseErrorOptions,
  ) {
    super(message, options);
    this.kind = kind;
    this.offset = options?.offset;
    setLine(this, options?.line);
  }
}

/** Why a file system operation failed. The same on every runtime. */
export type FsErrorKind =
  | "NotFound"
  | "AlreadyExists"
  | "PermissionDenied"
  | "IsADirectory"
  | "NotADirectory"
  | "NotEmpty"
  | "InvalidInput"
  | "InvalidData"
  | "TooLarge"
  | "Loop"
  | "StorageFull"
  | "Locked"
  | "Aborted"
  | "Unsupported"
  | "Other";

/** The details of an {@linkcode FsError}. */
export interface FsErrorOptions extends ErrorOptions {
  /** The path that the operation failed on. */
  path: string;
  /** What was being done, such as `"read"`. */
  operation: string;
}

/** A file system operation failed. */
export class FsError extends Error {
  private static readonly "@ochre/std" = "FsError";
  /** The name of the class. */
  override readonly name = "FsError";
  /** Why it failed. */
  readonly kind: FsErrorKind;
  /** The path that the operation failed on. */
  readonly path: string;
  /** What was being done, such as `"read"`. */
  readonly operation: string;

  /** Makes an error whose message says what failed and why. */
  constructor(kind: FsErrorKind, message: string, options: FsErrorOptions) {
    super(message, options);
    this.kind = kind;
    this.path = options.path;
    this.operation = options.operation;
  }

  /**
   * Whether a write failed only because the reader of a pipe has gone, as under
   * `| head`. The kind is then `"Other"`.
   */
  get isBrokenPipe(): boolean {
    return Object(this.cause).code === "EPIPE";
  }
}

/** Why a task gave no result of its own. */
export type TaskErrorKind =
  | "Threw"
  | "Aborted"
  | "Crashed"
  | "LoadFailed"
  | "NotCloneable"
  | "Closed";

/** A task gave no result of its own. For `"Threw"`, `cause` is what it threw. */
export class TaskError extends Error {
  private static readonly "@ochre/std" = "TaskError";
  /** The name of the class. */
  override readonly name = "TaskError";
  /** Why it failed. */
  readonly kind: TaskErrorKind;

  /** Makes an error whose message says what failed and why. */
  constructor(kind: TaskErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

/** Why a channel did not take an item. */
export type ChannelErrorKind = "Closed" | "Full" | "Aborted";

/** A channel did not take an item. */
export class ChannelError extends Error {
  private static readonly "@ochre/std" = "ChannelError";
  /** The name of the class. */
  override readonly name = "ChannelError";
  /** Why it failed. */
  readonly kind: ChannelErrorKind;

  /** Makes an error whose message says what failed and why. */
  constructor(kind: ChannelErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

/** Work did not end by its deadline. */
export class TimeoutError extends Error {
  private static readonly "@ochre/std" = "TimeoutError";
  /** The name of the class. */
  override readonly name = "TimeoutError";
  /** Why it failed. */
  readonly kind = "TimedOut";
}

/** One way in which a value does not fit a schema. */
export interface SchemaIssue {
  /** What is wrong, in the words of the schema's library. */
  readonly message: string;
  /** The keys and indexes that lead to it. Empty for the value as a whole. */
  readonly path: readonly (string | number)[];
}

/** The details of a {@linkcode SchemaError}. */
export interface SchemaErrorOptions extends ErrorOptions {
  /** Every way in which the value does not fit. */
  issues: readonly SchemaIssue[];
  /** Which line of a stream the value was on, counted from 1. */
  line?: number | undefined;
}

/** A value does not fit a schema. */
export class SchemaError extends Error {
  private static readonly "@ochre/std" = "SchemaError";
  /** The name of the class. */
  override readonly name = "SchemaError";
  /** Why it failed. */
  readonly kind = "SchemaMismatch";
  /** Every way in which the value does not fit. */
  readonly issues: readonly SchemaIssue[];
  /** Which line of a stream the value was on, counted from 1, if it was on one. */
  declare readonly line?: number;

  /** Makes an error whose message says what failed and why. */
  constructor(message: string, options: SchemaErrorOptions) {
    super(message, options);
    this.issues = options.issues;
    setLine(this, options.line);
  }
}

// Bun gives every error a hidden `line` of its own, the line of the source.
function setLine(error: { line?: number }, line: number | undefined): void {
  delete error.line;
  if (line !== undefined) error.line = line;
}
