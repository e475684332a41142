import { isThenable } from "../../_internal/base/recognise.ts";
import { excerpt } from "../../_internal/base/show.ts";
import type { Scope } from "../../_internal/host/worker_scope.ts";
import { Err } from "../../result.ts";
import type { Board } from "./board.ts";
import { type AbortSource, Context } from "./context.ts";
import { isPackedErr, packOutput, packThrown, unpack } from "./packing.ts";
import {
  BATCH_BYTES,
  failure,
  type JobRequest,
  notCloneable,
  OVERDUE_MS,
  type Reply,
} from "./protocol.ts";
import { weigh } from "./weight.ts";

export type TaskTable = Map<
  string,
  (input: unknown, context: Context) => unknown
>;

/** Runs in a worker: takes jobs in order, and their inputs one at a time. */
export class Runner implements AbortSource {
  readonly #scope: Scope;
  readonly #table: TaskTable;
  readonly #board: Board | undefined;
  /** The first is running. `undefined` stands for one that was unreadable. */
  readonly #jobs: (JobRequest | undefined)[] = [];
  #slot = -1;
  #task = "";
  #context: Context | undefined;
  /** Packed, and not yet sent. */
  #outputs: unknown[] = [];
  /** The weight of the outputs that are not yet sent, and of the job's so far. */
  #unsentBytes = 0;
  #jobBytes = 0;
  #aborted = false;
  #ended = false;
  /** How long the last reply took to clone, which is part of a task's cost. */
  #replyMs = 0;

  constructor(scope: Scope, table: TaskTable, board: Board | undefined) {
    this.#scope = scope;
    this.#table = table;
    this.#board = board;
    scope.watchEnd((reason, cause) => this.#end(reason, cause));
  }

  accept(job: JobRequest | undefined): void {
    if (this.#jobs.push(job) === 1) this.#drain();
  }

  abort(slot: number): void {
    if (slot !== this.#slot) return;
    this.#aborted = true;
    this.#context?.abort();
  }

  ping(): void {
    setTimeout(() => this.#post(["ochre:pong"]));
  }

  isAborted(context: Context): boolean {
    return context === this.#context &&
      this.#board?.isAborted(this.#slot) === true;
  }

  async #drain(): Promise<void> {
    while (this.#jobs.length > 0 && !this.#ended) {
      const job = this.#jobs[0];
      if (job) await this.#run(job);
      else this.#post(["ochre:unreadable"]);
      this.#jobs.shift();
    }
  }

  async #run([, slot, name, inputs, stopOnError]: JobRequest): Promise<void> {
    // The pool sends only names that this worker announced.
    const task = this.#table.get(name)!;
    const start = performance.now();
    const overdue = Date.now() + OVERDUE_MS;
    let timer: ReturnType<typeof setTimeout> | undefined;
    this.#slot = slot;
    this.#task = name;
    this.#aborted = false;
    this.#jobBytes = 0;

    for (let index = 0; index < inputs.length; index++) {
      if (this.#board?.claim(slot) === false) break;
      const context = this.#context = new Context(this);
      let output: unknown;
      try {
        output = task(unpack(inputs[index]), context);
        if (isThenable(output)) {
          // Finished outputs must not wait on a task that waits for long.
          if (index > 0) timer ??= setTimeout(() => this.#flush(), OVERDUE_MS);
          output = await output;
        }
      } catch (thrown) {
        output = Err(
          failure("Threw", name, `it threw ${excerpt(thrown)}`, thrown),
        );
      }
      this.#context = undefined;
      const failed = this.#keep(output, context.transfers);
      if ((failed && stopOnError) || this.#jobBytes >= BATCH_BYTES) break;
      if (this.#aborted || this.#ended || Date.now() >= overdue) break;
    }

    if (timer !== undefined) clearTimeout(timer);
    const elapsed = performance.now() - start;
    const unwritten = this.#scope.unwritten();
    if (unwritten) await unwritten;
    this.#finish(elapsed);
  }

  /** Adds an output to the next reply. Returns whether it is a failure. */
  #keep(output: unknown, transfers: Set<object> | undefined): boolean {
    let packed: unknown;
    try {
      packed = packOutput(output);
      const bytes = weigh(packed);
      this.#unsentBytes += bytes;
      this.#jobBytes += bytes;
    } catch (error) {
      packed = this.#notCloneable(error);
    }
    if (transfers) {
      this.#flush();
      this.#send([packed], [...transfers]);
    } else this.#outputs.push(packed);
    return isPackedErr(packed);
  }

  #finish(elapsed: number): void {
    const start = performance.now();
    try {
      const cost = elapsed + this.#replyMs;
      this.#post([
        "ochre:done",
        this.#slot,
        this.#outputs,
        cost,
        this.#unsentBytes,
      ]);
      this.#outputs = [];
      this.#unsentBytes = 0;
    } catch {
      this.#flush();
      this.#post(["ochre:done", this.#slot, [], elapsed, 0]);
    }
    this.#replyMs = performance.now() - start;
  }

  #flush(): void {
    const outputs = this.#outputs;
    this.#outputs = [];
    if (outputs.length > 0) this.#send(outputs);
  }

  // Halving finds the outputs that cannot be cloned, so that only they fail.
  #send(outputs: unknown[], transfer?: object[]): void {
    this.#post(["ochre:expect", this.#slot, outputs.length]);
    try {
      this.#post(["ochre:outputs", outputs, this.#unsentBytes], transfer);
      this.#unsentBytes = 0;
    } catch (error) {
      if (outputs.length === 1) {
        return this.#post(["ochre:outputs", [this.#notCloneable(error)], 0]);
      }
      const half = outputs.length >> 1;
      this.#send(outputs.slice(0, half));
      this.#send(outputs.slice(half));
    }
  }

  #notCloneable(cause: unknown): unknown {
    return packOutput(Err(notCloneable(this.#task, "output", cause)));
  }

  // Saves what is finished, so that a crash hits only the task that was running.
  #end(reason: string, cause: unknown): void {
    this.#flush();
    const inTask = this.#context !== undefined;
    this.#post(["ochre:ending", inTask, reason, packThrown(cause)]);
    this.#ended = true;
  }

  #post(reply: Reply, transfer?: object[]): void {
    if (!this.#ended) this.#scope.post(reply, transfer);
  }
}
