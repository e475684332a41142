// What this thread's reads and writes have to know of each other, because a
// read may be the source of a write.
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import { ifPresent } from "./lookup.ts";

/** A run of `lines` or `chunks` that has its file open. */
export interface OpenStream {
  /** The offset at which it stops, even if the file goes on. */
  end: number;
  isOf(file: Status): boolean;
}

/** A write, as a stream that feeds it sees it. */
export interface Consumer {
  /** The file before the first of the appends that this write will repeat. */
  original: Status | undefined;
  /** Sends what it has gathered, since its source is about to block. */
  onPause: (() => void) | undefined;
}

export const streams: Set<OpenStream> = /* @__PURE__ */ new Set();

let consumer: Consumer | undefined;

/** The write whose source is running, unless that has awaited something. */
export function currentConsumer(): Consumer | undefined {
  return consumer;
}

/** Runs `steps`, with `ours` as the current consumer except while they wait. */
export function* consuming(ours: Consumer, steps: Steps<void>): Steps<void> {
  let advance = () => steps.next();
  while (true) {
    const outer = consumer;
    consumer = ours;
    let step: ReturnType<typeof advance>;
    try {
      step = advance();
    } finally {
      consumer = outer;
    }
    if (step.done) return;
    try {
      const value = yield step.value;
      advance = () => steps.next(value);
    } catch (thrown) {
      advance = () => steps.throw(thrown);
    }
  }
}

/** Whether a stream in this thread has yet to finish reading `path`. */
export function* isBeingStreamed(files: Files, path: string): Steps<boolean> {
  if (streams.size === 0 || !files.mayRead(path)) return false;
  const status = yield* ifPresent(files.stat(path));
  return status?.kind === "File" &&
    [...streams].some((stream) => stream.isOf(status));
}

/** Keeps the streams that are reading a file from seeing what is added to it. */
export function endStreamsAt(status: Status): void {
  for (const stream of streams) {
    if (stream.isOf(status)) stream.end = Math.min(stream.end, status.size);
  }
}
