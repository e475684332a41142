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
// begin with exactly these fields.
function isUnmarked(error: Error): boolean {
  if (Object.getPrototypeOf(error) === Error.prototype) return false;
  const keys = `${Object.keys(error)},`;
  const starts: Record<string, string> = {
    ParseError: "name,kind,offset,",
    FsError: "name,kind,path,operation,",
    TaskError: "name,kind,",
    ChannelError: "name,kind,",
  };
  if (error.name === "UnwrapError") return keys === "name,";
  return Object.hasOwn(starts, error.name) &&
    keys.startsWith(starts[error.name]) && fitsOchreClass(error.name, error);
}

/** Whether these fields are what the type of Ochre's class `name` promises. */
export function fitsOchreClass(name: string, fields: object): boolean {
  const { kind, path, operation, issues, offset = 0, line = 0 }: {
    [key: string]: unknown;
  } = { ...fields };
  const isKind = (kinds: string) => kinds.split(" ").some((it) => it === kind);
  switch (name) {
    case "UnwrapError":
      return true;
    case "ParseError":
      return isKind("Empty Invalid OutOfRange TooLarge") &&
        typeof offset === "number" && typeof line === "number";
    case "FsError":
      return typeof path === "string" && typeof operation === "string" &&
        isKind(
          "NotFound AlreadyExists PermissionDenied IsADirectory NotADirectory " +
            "NotEmpty InvalidInput InvalidData TooLarge Loop StorageFull " +
            "Locked Aborted Unsupported Other",
        );
    case "TaskError":
      return isKind("Threw Aborted Crashed LoadFailed NotCloneable Closed");
    case "ChannelError":
      return isKind("Closed Full Aborted");
    case "TimeoutError":
      return isKind("TimedOut");
    case "SchemaError":
      return isKind("SchemaMismatch") && typeof line === "number" &&
        Array.isArray(issues) &&
        issues.every((it) =>
          typeof it?.message === "string" && Array.isArray(it.path)
        );
    default:
      return false;
  }
}
