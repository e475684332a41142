import { Err, Ok, type Result } from "../../result.ts";
import { signalOf } from "../base/abort.ts";
import { checkInteger, mismatch } from "../base/check.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files } from "../host/files/types.ts";
import { appendInTurn } from "./append.ts";
import { writeAtomically } from "./atomic.ts";
import {
  bytesOf,
  checkItems,
  type Content,
  isPiece,
  type Items,
  SourceFailure,
  whole,
} from "./content.ts";
import { writeInPlace } from "./in_place.ts";
import type { Job } from "./job.ts";
import { createParentsOf } from "./manage.ts";
import type {
  AppendOptions,
  WriteJsonOptions,
  WriteLinesOptions,
  WriteOptions,
} from "./options.ts";
import { flagOf, modeOf } from "./settings.ts";
import { streamed } from "./streamed.ts";
import { type Target, Turn } from "./turns.ts";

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
  const request = requestOf(path, options);
  function steps(files: Files): Steps<void> {
    const turn = new Turn(request, bytesOf(data, path));
    return inTurn(files, request, turn, appendInTurn(files, turn));
  }
  const { signal } = request;
  return { operation: "append", action: "append to", path, signal, steps };
}

interface Request extends Target {
  createParents: boolean;
}

function requestOf(path: string, options: AppendOptions | undefined): Request {
  return {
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
  const request = requestOf(path, options);
  const how = options?.atomic ?? true ? writeAtomically : writeInPlace;
  function steps(files: Files): Steps<void> {
    const content = makeContent();
    const turn = new Turn(request);
    return inTurn(files, request, turn, how(files, turn, content));
  }
  return { operation: "write", path, signal: request.signal, steps };
}

function* inTurn(
  files: Files,
  { path, createParents }: Request,
  turn: Turn,
  steps: Steps<void>,
): Steps<void> {
  try {
    yield* turn.take(files);
    turn.inherit();
    if (createParents) yield* createParentsOf(files, path);
    yield* steps;
  } finally {
    turn.end();
  }
}

/** Makes an `Err` among the items the job's value. */
function fallible(job: Job<void>): Job<Result<void, unknown>> {
  const { operation, path, signal } = job;
  const steps = (files: Files) => untilSourceFails(job.steps(files));
  return { operation, path, signal, steps };
}

function* untilSourceFails(steps: Steps<void>): Steps<Result<void, unknown>> {
  try {
    return Ok(yield* steps);
  } catch (thrown) {
    if (thrown instanceof SourceFailure) return Err(thrown.error);
    throw thrown;
  }
}
