// Knows errors from other realms, and Ochre's from other copies of the package.

const MARK = "@ochre/std";

/** Whether `value` is an error, also one from a realm such as a test sandbox. */
export function isError(value: unknown): value is Error {
  return value instanceof Error ||
    Object.prototype.toString.call(value) === "[object Error]";
}

/**
 * `instanceof`, except that one of Ochre's error classes also stands for its
 * twin in a second copy of the package.
 */
export function isInstance<E>(
  value: unknown,
  type: abstract new (...args: never) => E,
): value is E {
  if (value instanceof type) return true;
  // A user's subclass inherits the mark, and has no twin.
  return Object.hasOwn(type, MARK) && isError(value) &&
    ochreClassOf(value) === Reflect.get(type, MARK);
}

/** The name of the class of Ochre's, from any copy, that `error` is of. */
export function ochreClassOf(error: Error): string | undefined {
  // The prototype's, because an error may have a field called "constructor".
  return Object.getPrototypeOf(error)?.constructor?.[MARK] ??
    (isUnmarked(error) ? error.name : undefined);
}

// The classes of 0.1.0 have no mark. Theirs are subclasses whose instances
// begin with exactly these fields, and have one of these kinds.
function isUnmarked(error: Error & { kind?: unknown }): boolean {
  if (Object.getPrototypeOf(error) === Error.prototype) return false;
  const has = (fields: string, kinds: RegExp) =>
    `${Object.keys(error)},`.startsWith(`name,${fields},`) &&
    typeof error.kind === "string" && kinds.test(error.kind);
  switch (error.name) {
    case "UnwrapError":
      return `${Object.keys(error)}` === "name";
    case "ParseError":
      return has("kind,offset", /^(Empty|Invalid|OutOfRange|TooLarge)$/);
    case "FsError":
      return has("kind,path,operation", /^[A-Z][a-z]/);
    case "TaskError":
      return has(
        "kind",
        /^(Threw|Aborted|Crashed|LoadFailed|NotCloneable|Closed)$/,
      );
    case "ChannelError":
      return has("kind", /^(Closed|Full|Aborted)$/);
    default:
      return false;
  }
}
