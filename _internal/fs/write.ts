import { Err, Ok, type Result } from "../../result.ts";
import { signalOf } from "../base/abort.ts";
import { checkInteger, mismatch } from "../base/check.ts";
import { caught, Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { split } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Handle, OpenMode, Status } from "../host/files/types.ts";
import {
  checkItems,
  type Content,
  isPiece,
  type Items,
  SourceFailure,
  streamed,
  whole,
} from "./content.ts";
import { checkAbort, type Job } from "./job.ts";
import { followLinks } from "./lookup.ts";
import type {
  AppendOptions,
  WriteJsonOptions,
  WriteLinesOptions,
  WriteOptions,
} from "./options.ts";
import { isBeingStreamed } from "./read.ts";
import { flush, staged, suggestInPlace, tryChown } from "./staging.ts";

interface Target {
  operation: string;
  path: string;
  signal: AbortSignal | undefined;
  durable: boolean;
}

const ACTION = "write a file";

/** These may lead to a regular file, but not to one that can be replaced. */
const SPECIAL =
  /^\/(?:proc\/(?![^/]+\/(?:root|cwd)\/)|dev\/(?:fd\/|std(?:in|out|err)$))/;
const OUTPUT = /^\/(?:dev\/std(?:out|err)|(?:dev|proc\/self)\/fd\/[12])$/;

export function write(
  path: string,
  data: Items,
  options: WriteOptions | undefined,
  isSync: boolean,
): Job<Result<void, unknown>> {
  if (isPiece(data)) {
    return fallible(replace(path, options, () => whole(data, path)));
  }
  checkItems(data, isSync, "a string, a Uint8Array or an iterable of those");
  return fallible(replace(path, options, () => streamed(data, isSync)));
}

export function writeLines(
  path: string,
  lines: Items,
  options: WriteLinesOptions | undefined,
  isSync: boolean,
): Job<Result<void, unknown>> {
  checkItems(lines, isSync, "an iterable of lines");
  const lineEnding = options?.lineEnding ?? "\n";
  if (lineEnding !== "\n" && lineEnding !== "\r\n") {
    throw mismatch(ACTION, 'a lineEnding of "\\n" or "\\r\\n"', lineEnding);
  }
  const content = () => streamed(lines, isSync, lineEnding);
  return fallible(replace(path, options, content));
}

export function writeJson(
  path: string,
  value: unknown,
  options: WriteJsonOptions | undefined,
): Job<void> {
  const indent = options?.indent ?? 2;
  checkInteger(indent, 0, "write JSON", "indent");
  const json: string | undefined = JSON.stringify(value, null, indent);
  if (json === undefined) {
    throw mismatch("write JSON", "a value that JSON can hold", value);
  }
  // A replacer is slow, so it runs only where something may have been lost.
  if (json.includes("{}")) JSON.stringify(value, refuseNativeCollections);
  return replace(path, options, () => whole(json + "\n", path));
}

function refuseNativeCollections(_key: string, value: unknown): unknown {
  if ((value instanceof Map || value instanceof Set) && value.size > 0) {
    throw new TypeError(
      "Cannot write JSON: a Map or a Set would be written as {}, so convert " +
        "it with HashMap.from or HashSet.from",
    );
  }
  return value;
}

export function append(
  path: string,
  data: string | Uint8Array,
  options: AppendOptions | undefined,
): Job<void> {
  if (!isPiece(data)) throw mismatch(ACTION, "a string or a Uint8Array", data);
  const target = targetOf("append", path, options);
  return {
    ...target,
    action: "append to",
    steps: (files) => writeInPlace(files, target, "append", whole(data, path)),
  };
}

function targetOf(
  operation: string,
  path: string,
  options: AppendOptions | undefined,
): Target {
  const signal = signalOf(options, ACTION);
  return { operation, path, signal, durable: options?.durable ?? false };
}

function replace(
  path: string,
  options: WriteOptions | undefined,
  makeContent: () => Content,
): Job<void> {
  const target = targetOf("write", path, options);
  const steps = options?.atomic ?? true
    ? (files: Files) => writeAtomically(files, target, makeContent())
    : (files: Files) => writeInPlace(files, target, "truncate", makeContent());
  return { ...target, steps };
}

/** Makes an `Err` among the items the job's value. */
function fallible(job: Job<void>): Job<Result<void, unknown>> {
  return { ...job, steps: (files) => untilSourceFails(job.steps(files)) };
}

function* untilSourceFails(steps: Steps<void>): Steps<Result<void, unknown>> {
  try {
    return Ok(yield* steps);
  } catch (thrown) {
    if (thrown instanceof SourceFailure) return Err(thrown.error);
    throw thrown;
  }
}

function* writeInPlace(
  files: Files,
  { path, signal, durable }: Target,
  mode: OpenMode,
  content: Content,
): Steps<void> {
  let handle: Handle | undefined;
  // Opening empties the file, so it waits until there is something to put in.
  function* open(): Steps<Handle> {
    // Where the output goes to a file, truncating would wipe what was printed.
    if (OUTPUT.test(path)) return yield* files.open(path, "append");
    if (content.isStreamed && (yield* isBeingStreamed(files, path))) {
      const reason = "writing in place would empty it while it is being read";
      throw new Fault("InvalidInput", path, reason);
    }
    return yield* files.open(path, mode);
  }
  function* write(bytes: Uint8Array): Steps<number> {
    handle ??= yield* open();
    return yield* handle.write(bytes);
  }
  try {
    yield* content.writeTo({ handle: { write }, path, signal });
    handle ??= yield* open();
    // A pipe or a device has no disk to wait for.
    if (!durable || handle.status().kind !== "File") return;
    yield* handle.sync();
  } finally {
    handle?.close();
  }
  yield* flush(files, split(yield* files.realPath(path)).parent, "Dir");
}

function* writeAtomically(
  files: Files,
  target: Target,
  content: Content,
): Steps<void> {
  const found = yield* caught(followLinks(files, target.path, SPECIAL));
  if (found instanceof Fault) {
    throw found.isSandbox ? suggestInPlace(found) : found;
  }
  const { path, status } = found;
  if (SPECIAL.test(path) || status?.kind === "Other") {
    return yield* writeInPlace(files, { ...target, path }, "truncate", content);
  }
  if (status?.kind === "Dir") throw faultOf("EISDIR", target.path);
  if (status) yield* checkWritable(files, path);
  const fault = yield* faultIn(staged(files, path, function* (temp) {
    yield* fill(files, { ...target, path: temp }, status, content);
    checkAbort(target.signal, path);
    yield* files.rename(temp, path);
  }));
  if (fault) throw suggestInPlace(fault);
  if (target.durable) yield* flush(files, split(path).parent, "Dir");
}

/** A rename asks only the folder, so it would replace a read-only file. */
function* checkWritable(files: Files, path: string): Steps<void> {
  const handle = yield* caught(files.open(path, "update"));
  if (!(handle instanceof Fault)) handle.close();
  else if (handle.kind === "PermissionDenied") throw handle;
}

function* fill(
  files: Files,
  { path, signal, durable }: Target,
  original: Status | undefined,
  content: Content,
): Steps<void> {
  // The original may be a secret: nobody else can open this until it has its mode.
  const handle = yield* files.open(path, "create", original && 0o600);
  try {
    yield* content.writeTo({ handle, path, signal });
    if (original) {
      const { uid, gid, mode } = handle.status();
      if (uid !== original.uid || gid !== original.gid) {
        yield* tryChown(files, path, original);
      }
      if (mode !== original.mode) yield* files.chmod(path, original.mode);
    }
    if (durable) yield* handle.sync();
  } finally {
    handle.close();
  }
}
