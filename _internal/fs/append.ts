// Appends. Whichever has the file open sends those that wait with it.
import { Fault, faultIn } from "../host/files/fault.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Handle } from "../host/files/types.ts";
import { writeAll } from "./content.ts";
import { openStandard, openWithMode, persist } from "./in_place.ts";
import { CHUNK_SIZE } from "./read.ts";
import { endStreamsAt } from "./sources.ts";
import { type Due, peek, type Turn } from "./turns.ts";

export function* appendInTurn(files: Files, turn: Turn): Steps<void> {
  if (turn.isSuperseded) return;
  if (turn.unsent || turn.durable) yield* openAndSend(files, turn);
  if (turn.fault) throw turn.fault;
}

function* openAndSend(files: Files, turn: Turn): Steps<void> {
  const { path } = turn;
  const { path: real, status, isDevice, isPlain } = peek(path);
  const dues = turn.dueAppends();
  const standard = openStandard(files, path, real);
  if (standard) return yield* sendAll(standard, standard);
  const mode = modeFor(dues, status?.mode);
  const file = yield* openWithMode(files, path, "append", mode);
  // A little goes to the page cache sooner than to another thread, and no sync
  // call can then come between taking the bytes and their landing.
  yield* sendAll(file, isPlain && !files.isSync ? file.twin() : file);

  function* sendAll(handle: Handle, quick: Handle): Steps<void> {
    const sent = [turn];
    try {
      try {
        for (const { append, overtaken } of dues) {
          const bytes = append.unsent;
          if (!bytes || append.isSuperseded) continue;
          append.unsent = undefined;
          sent.push(append);
          const via = bytes.length <= CHUNK_SIZE ? quick : handle;
          const due = { append, overtaken: isDevice ? [] : overtaken };
          append.fault = yield* faultIn(send(via, due, bytes));
        }
        if (turn.durable) yield* persist(files, handle, real);
      } finally {
        handle.close();
      }
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      // Syncing and closing are where some file systems first report a loss.
      for (const append of sent) append.fault ??= thrown;
    }
  }
}

function* send(
  handle: Handle,
  { append, overtaken }: Due,
  bytes: Uint8Array,
): Steps<void> {
  // One that is fed by the file itself would get these bytes twice.
  const before = overtaken.length > 0 ? handle.status() : undefined;
  if (before) endStreamsAt(before);
  yield* writeAll(append, bytes, (rest) => handle.write(rest));
  if (!before) return;
  const kept = new Uint8Array(bytes);
  for (const write of overtaken) {
    write.original ??= before;
    write.missed.push(kept);
    write.mode = append.mode ?? write.mode;
    write.durable ||= append.durable;
  }
}

/** The last mode that these ask for, or else one that is safe for them. */
function modeFor(dues: Due[], present = 0o7777): number | undefined {
  const asked = dues.findLast(({ append }) => append.mode !== undefined);
  if (asked) return asked.append.mode;
  // They were to follow a write with this one. It must not bare the old content.
  const coming = dues.at(-1)?.overtaken.findLast((it) => it.mode !== undefined);
  return coming?.mode === undefined ? undefined : coming.mode & present;
}
