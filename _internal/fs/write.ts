import { Err, Ok, type Result } from "../../result.ts";
import { signalOf } from "../base/abort.ts";
import { checkInteger, mismatch } from "../base/check.ts";
import { caught, Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { split } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import {
  bytesOf,
  checkItems,
  type Content,
  isPiece,
  type Items,
  SourceFailure,
  whole,
  writeAll,
} from "./content.ts";
import { appendInTurn, type Target, writeInPlace } from "./in_place.ts";
import { checkAbort, type Job } from "./job.ts";
import { followLinks } from "./lookup.ts";
import { createParentsOf } from "./manage.ts";
import type {
  AppendOptions,
  WriteJsonOptions,
  WriteLinesOptions,
  WriteOptions,
} from "./options.ts";
import { flagOf, modeOf } from "./settings.ts";
import { flush, staged, suggestInPlace, tryChown } from "./staging.ts";
import { streamed } from "./streamed.ts";
import { SPECIAL, Turn } from "./turns.ts";

const ACTION = "write a file";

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
  function steps(files: Files): Steps<void> {
    const turn = new Turn(path, target.signal, bytesOf(data, path));
    return inTurn(files, target, turn, appendInTurn(files, target, turn));
  }
  return { ...target, action: "append to", steps };
}

function targetOf(
  operation: string,
  path: string,
  options: AppendOptions | undefined,
): Target {
  return {
    operation,
    path,
    signal: signalOf(options, ACTION),
    durable: options?.durable ?? false,
    mode: modeOf(options, ACTION),
    createParents: flagOf(options, "createParents", ACTION),
  };
}

function replace(
  path: string,
  options: WriteOptions | undefined,
  makeContent: () => Content,
): Job<void> {
  const target = targetOf("write", path, options);
  const how = options?.atomic ?? true ? writeAtomically : writeInPlace;
  function steps(files: Files): Steps<void> {
    const content = makeContent();
    const turn = new Turn(path, target.signal);
    return inTurn(files, target, turn, how(files, target, content, turn));
  }
  return { ...target, steps };
}

function* inTurn(
  files: Files,
  { path, createParents }: Target,
  turn: Turn,
  steps: Steps<void>,
): Steps<void> {
  try {
    yield* turn.take(files);
    if (createParents) yield* createParentsOf(files, path);
    yield* steps;
  } finally {
    turn.end();
  }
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

function* writeAtomically(
  files: Files,
  target: Target,
  content: Content,
  turn: Turn,
): Steps<void> {
  const found = yield* caught(followLinks(files, target.path, SPECIAL));
  if (found instanceof Fault) {
    throw found.isSandbox ? suggestInPlace(found) : found;
  }
  const { path, status } = found;
  if (SPECIAL.test(path) || status?.kind === "Other") {
    return yield* writeInPlace(files, { ...target, path }, content, turn);
  }
  if (status?.kind === "Dir") throw faultOf("EISDIR", target.path);
  if (status) yield* checkWritable(files, path);
  const fault = yield* faultIn(staged(files, path, function* (temp) {
    yield* fill(files, { ...target, path: temp }, status, content, turn);
    checkAbort(target.signal, path);
    if (turn.isSuperseded) yield* files.unlink(temp);
    else yield* turn.commit(files, (host) => host.rename(temp, path));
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
  target: Target,
  original: Status | undefined,
  content: Content,
  turn: Turn,
): Steps<void> {
  const { path, signal, durable, mode = original?.mode } = target;
  // It may be a secret: nobody else can open this until it has its mode.
  const permissions = mode === undefined ? undefined : 0o600;
  const handle = yield* files.open(path, "create", permissions);
  const write = (bytes: Uint8Array) =>
    writeAll(target, bytes, (rest) => handle.write(rest));
  try {
    if (content.isAsync) turn.rest();
    yield* content.writeTo({ write, path, signal, isLive: false });
    yield* turn.take(files);
    if (mode !== undefined) {
      const ours = handle.status();
      if (
        original && (ours.uid !== original.uid || ours.gid !== original.gid)
      ) {
        yield* tryChown(files, path, original);
      }
      if (ours.mode !== mode) yield* files.chmod(path, mode);
    }
    // A sync append can come whenever this waits.
    do {
      for (const bytes of turn.missed.splice(0)) yield* write(bytes);
      if (durable) yield* handle.sync();
    } while (turn.missed.length > 0);
  } finally {
    handle.close();
  }
}
