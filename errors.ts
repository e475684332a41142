/**
 * The errors that Ochre returns and throws. Each has a literal `name`, and
 * each that comes back in an `Err` has a `kind` to `switch` on.
 *
 * ```ts
 * import { ParseError } from "@ochre/std/errors";
 * import { assertEquals } from "@std/assert";
 *
 * const error = new ParseError("Empty", "Cannot parse a date: it is empty");
 * assertEquals(error.kind, "Empty");
 * ```
 *
 * @module
 */

/** Thrown by `unwrap` and `expect` on the wrong variant. `cause` is its payload. */
export class UnwrapError extends Error {
  /** The name of the class. */
  override readonly name = "UnwrapError";
}

/** Why parsing or decoding failed. */
export type ParseErrorKind = "Empty" | "Invalid" | "OutOfRange" | "TooLarge";

/** The details of a {@linkcode ParseError}. */
export interface ParseErrorOptions extends ErrorOptions {
  /** Where in the input the fault is, counted from 0. */
  offset?: number | undefined;
}

/** Text or bytes did not have the expected form. */
export class ParseError extends Error {
  /** The name of the class. */
  override readonly name = "ParseError";
  /** Why it failed. */
  readonly kind: ParseErrorKind;
  /** Where in the input the fault is, counted from 0, if that is known. */
  readonly offset: number | undefined;

  /** Makes an error whose message says what failed and why. */
  constructor(
    kind: ParseErrorKind,
    message: string,
    options?: ParseErrorOptions,
  ) {
    super(message, options);
    this.kind = kind;
    this.offset = options?.offset;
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
