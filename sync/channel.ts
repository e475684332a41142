import { future } from "../_internal/async_result/async_result.ts";
import { signalOf, type WaitOptions } from "../_internal/base/abort.ts";
import { checkLimit, mismatch } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { isPlainObject, isThenable } from "../_internal/base/recognise.ts";
import { excerpt } from "../_internal/base/show.ts";
import { AsyncIter } from "../async_iter.ts";
import type { AsyncResult } from "../async_result.ts";
import { checkIterable } from "../collections/_arguments.ts";
import { toConsole } from "../collections/_print.ts";
import { Deque } from "../collections/deque.ts";
import { ChannelError } from "../errors.ts";
import { None, type Option, Some } from "../option.ts";
import { Err, Ok, type Result } from "../result.ts";
import { Pacing, type Resolve } from "./_pacing.ts";
import { receiveAny, receiving, type Selection } from "./_receiving.ts";
import { WaitQueue } from "./_wait_queue.ts";

/**
 * What {@linkcode Channel.select} takes from these channels: an item as `value`,
 * with the name of its channel as `kind`.
 */
export type Selected<Channels> = {
  [Name in keyof Channels & (string | number)]: Channels[Name] extends
    Channel<infer T> ? { kind: `${Name}`; value: T }
    : never;
}[keyof Channels & (string | number)];

// Counts the picks of `select`, to tell which channel has waited the longest.
let selections = 0;

/**
 * A queue between async tasks, with any number of senders and receivers. Each
 * item goes to one receiver, in order, and a full channel holds senders back.
 *
 * ```ts
 * import { Channel } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const squares = new Channel<number>(2);
 *
 * async function produce() {
 *   for (const n of [1, 2, 3, 4]) await squares.send(n * n).unwrap();
 *   squares.close();
 * }
 *
 * const [received] = await Promise.all([squares.iter().collect(), produce()]);
 * assertEquals(received, [1, 4, 9, 16]);
 * ```
 */
export class Channel<T> implements AsyncIterable<T> {
  // An own field, so that deep equality sees the items.
  private readonly buffer = new Deque<T>();
  readonly #capacity: number;
  readonly #receivers = new WaitQueue<void, Option<T>>();
  readonly #senders = new WaitQueue<T, Result<void, ChannelError>>({
    reply: aborted,
  });
  readonly #pacing = new Pacing();
  #isClosed = false;
  #lastSelected = 0;
  // How many items have been put back at the front since one was last taken.
  #givenBack = 0;
  // For a channel made by `from`: its source while open, and what that threw.
  #source: Iterator<T> | AsyncIterator<T> | undefined;
  #failure: Option<unknown> = None;

  /**
   * Makes a channel that buffers up to `capacity` items. With 0, each `send`
   * waits for a receiver; with `Infinity`, none waits.
   *
   * @throws {RangeError} Unless `capacity` is a whole number or `Infinity`.
   */
  constructor(capacity = 0) {
    checkLimit(capacity, 0, "make a Channel", "capacity");
    this.#capacity = capacity;
  }

  /**
   * Makes a channel that sends itself the items of `source`, reading at most
   * `capacity + 1` ahead, and closes after the last. If the source throws,
   * receivers get the buffered items and then that exception.
   *
   * Closing it sooner closes the source, and drops the one item that did not fit.
   * A `ReadableStream` is cancelled at once, but an async generator that is
   * waiting closes only at its next `yield`.
   *
   * ```ts
   * import { Channel, None, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = Channel.from(["a"]);
   * assertEquals(await jobs.recv(), Some("a"));
   * assertEquals(await jobs.recv(), None);
   * ```
   */
  static from<T>(
    source: Iterable<T> | AsyncIterable<T>,
    capacity = 0,
  ): Channel<T> {
    const channel = new Channel<T>(capacity);
    if (isAsyncIterable(source)) {
      // A stream's own iterator cannot cancel a read that is pending.
      const items = "getReader" in source ? AsyncIter.from<T>(source) : source;
      channel.#pump(items[Symbol.asyncIterator]());
    } else {
      checkIterable(source, "fill a Channel");
      channel.#pump(source[Symbol.iterator]());
    }
    return channel;
  }

  /**
   * Waits for an item from any of the channels, and takes that one alone. Gives
   * `None` once all are closed and drained. Channels that have items take turns,
   * so none starves.
   *
   * ```ts
   * import { Channel, match, None } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = Channel.from([7]);
   * const control = Channel.from<"pause">([]);
   *
   * const next = await Channel.select({ jobs, control });
   * const log = match(next.unwrap(), {
   *   jobs: ({ value }) => `job ${value + 1}`,
   *   control: ({ value }) => value,
   * });
   * assertEquals(log, "job 8");
   * assertEquals(await Channel.select({ jobs, control }), None);
   * ```
   *
   * If `signal` aborts first, rejects with its reason and takes nothing. It also
   * rejects where `recv` would, for a drained channel whose source threw.
   */
  static select<
    Channels extends { [Name in keyof Channels]: Channel<unknown> },
  >(
    channels: Channels,
    options?: WaitOptions,
  ): Promise<Option<Selected<Channels>>>;
  static select(
    channels: unknown,
    options?: WaitOptions,
  ): Promise<Option<unknown>> {
    const action = "select";
    const signal = signalOf(options, action);
    if (!isPlainObject(channels)) {
      throw mismatch(action, "channels by name, such as { jobs }", channels);
    }
    const named: [string, Channel<unknown>][] = Object.entries(channels);
    for (const [name, channel] of named) {
      if (!(#receivers in Object(channel))) {
        throw mismatch(action, `a Channel as ${excerpt(name)}`, channel);
      }
    }
    if (signal?.aborted) return Promise.reject(signal.reason);
    if (named.length === 0) return Promise.resolve(None);
    const start = (resolve: Resolve<Selection>): void =>
      Channel.#select(named, signal, resolve);
    const pacing = named[0][1].#pacing;
    if (!pacing.isDue(signal)) return new Promise(start);
    return pacing.hold(start, signal, (selection) => {
      if (selection.isNone()) return;
      const { kind, value } = selection.value;
      for (const [name, channel] of named) {
        if (name === kind) channel.#giveBack(value);
      }
    });
  }

  /** How many items can be buffered. */
  get capacity(): number {
    return this.#capacity;
  }

  /** How many items are buffered, not counting those of waiting senders. */
  get size(): number {
    return this.buffer.size;
  }

  /** Whether the channel has been closed. Items may still be buffered. */
  isClosed(): boolean {
    return this.#isClosed;
  }

  /**
   * Waits until `item` is buffered or received. After an `Err`, of kind
   * `"Closed"` or `"Aborted"`, no receiver ever gets it.
   */
  send(item: T, options?: WaitOptions): AsyncResult<void, ChannelError> {
    const signal = signalOf(options, "send");
    if (signal?.aborted) return future(Promise.resolve(aborted(signal.reason)));
    if (this.#isClosed) return future(Promise.resolve(closed()));
    if (this.#pacing.isDue(signal)) {
      return future(this.#sendInTurn(item, signal));
    }
    return future(
      this.#offer(item)
        ? Promise.resolve(Ok())
        : this.#senders.wait(item, signal),
    );
  }

  /** Sends without waiting, or fails with the kind `"Full"` or `"Closed"`. */
  trySend(item: T): Result<void, ChannelError> {
    if (this.#isClosed) return closed();
    return this.#offer(item)
      ? Ok()
      : Err(new ChannelError("Full", "Cannot send: the channel is full"));
  }

  /**
   * Waits for the next item, or gives `None` once the channel is closed and
   * drained. If `signal` aborts first, rejects with its reason and takes nothing.
   */
  recv(options?: WaitOptions): Promise<Option<T>> {
    const signal = signalOf(options, "receive");
    return this.#pacing.isDue(signal)
      ? this.#receiveInTurn(signal)
      : this.#receive(signal);
  }

  /** The next item, if one is buffered or a sender is waiting. */
  tryRecv(): Option<T> {
    const item = this.#take();
    if (item.isNone() && this.#failure.isSome()) throw this.#failure.value;
    return item;
  }

  /**
   * Refuses further items. Those that are buffered can still be received, and
   * senders who wait fail. Calling it again does nothing.
   */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    let refusal: Err<ChannelError> | undefined;
    this.#senders.serveAll(() => refusal ??= closed());
    this.#receivers.serveAll(() => this.#end());
    this.#closeSource();
  }

  /**
   * Receives items until the channel is closed and drained. Stopping early
   * leaves the channel open and the other items in it.
   *
   * Once `signal` aborts, the run rejects with its reason and loses no item.
   * `withSignal` cannot promise that, for it drops one that is on its way.
   */
  iter(options?: WaitOptions): AsyncIter<T> {
    const signal = signalOf(options, "receive");
    return AsyncIter.from({
      [Symbol.asyncIterator]: () => this.#iterator(signal),
    });
  }

  /** Lets `for await` receive items, as {@linkcode Channel.iter} does. */
  [Symbol.asyncIterator](): AsyncIterator<T> {
    return this.#iterator(undefined);
  }

  /** Closes the channel at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  #iterator(signal: AbortSignal | undefined): AsyncIterator<T> {
    return receiving<T>({
      receive: (signal) => this.#receive(signal),
      giveBack: (item) => this.#giveBack(item),
    }, signal);
  }

  // Receivers that stop together give their items back oldest first.
  #giveBack(item: T): void {
    if (!this.#deliver(item)) this.buffer.insert(this.#givenBack++, item);
  }

  #sendInTurn(
    item: T,
    signal: AbortSignal | undefined,
  ): Promise<Result<void, ChannelError>> {
    return this.#pacing.hold<Result<void, ChannelError>>((resolve) => {
      if (this.#offer(item)) resolve(Ok());
      else this.#senders.join(item, resolve, signal);
    }, signal);
  }

  #offer(item: T): boolean {
    if (this.#deliver(item)) return true;
    if (this.buffer.size >= this.#capacity) return false;
    this.buffer.pushBack(item);
    return true;
  }

  #deliver(item: T): boolean {
    const receiver = this.#receivers.first();
    if (receiver) this.#receivers.serve(receiver, Some(item));
    return receiver !== undefined;
  }

  #take(): Option<T> {
    const sender = this.#senders.first();
    // An item that was given back can have put the buffer over its capacity.
    if (sender && this.buffer.size <= this.#capacity) {
      this.buffer.pushBack(sender.request);
      this.#senders.serve(sender, Ok());
    }
    this.#givenBack = 0;
    return this.buffer.popFront();
  }

  #receive(signal: AbortSignal | undefined): Promise<Option<T>> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    const item = this.#take();
    if (item.isSome()) return Promise.resolve(item);
    return this.#isClosed
      ? Promise.resolve(this.#end())
      : this.#receivers.wait(undefined, signal);
  }

  #receiveInTurn(signal: AbortSignal | undefined): Promise<Option<T>> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    return this.#pacing.hold<Option<T>>(
      (resolve) => {
        const item = this.#take();
        if (item.isSome()) resolve(item);
        else if (this.#isClosed) resolve(this.#end());
        else this.#receivers.join(undefined, resolve, signal);
      },
      signal,
      (item) => item.inspect((value) => this.#giveBack(value)),
    );
  }

  #end(): None | Promise<never> {
    return this.#failure.isSome() ? Promise.reject(this.#failure.value) : None;
  }

  /** Whether `recv` would give an item or an exception without waiting. */
  #isReady(): boolean {
    return this.buffer.size > 0 || this.#senders.first() !== undefined ||
      this.#failure.isSome();
  }

  static #select(
    named: [string, Channel<unknown>][],
    signal: AbortSignal | undefined,
    resolve: Resolve<Selection>,
  ): void {
    let due: [string, Channel<unknown>] | undefined;
    for (const entry of named) {
      const isSooner = !due || entry[1].#lastSelected < due[1].#lastSelected;
      if (isSooner && entry[1].#isReady()) due = entry;
    }
    if (due === undefined) {
      const open = named.filter(([, channel]) => !channel.#isClosed);
      return receiveAny(
        open.map(([kind, channel]) => ({ kind, queue: channel.#receivers })),
        signal,
        resolve,
      );
    }
    const [kind, channel] = due;
    channel.#lastSelected = ++selections;
    const item = channel.#take();
    resolve(item.isSome() ? Some({ kind, value: item.value }) : channel.#end());
  }

  async #pump(source: Iterator<T> | AsyncIterator<T>): Promise<void> {
    this.#source = source;
    try {
      while (!this.#isClosed) {
        // A sync source fills the buffer before `from` returns.
        const step = source.next();
        const { done, value } = "then" in step ? await step : step;
        if (done || this.#isClosed) break;
        // A refusal means that the channel has closed, which ends the loop.
        if (!this.#offer(value)) {
          void await this.#senders.wait(value, undefined);
        }
      }
    } catch (thrown) {
      this.#failure = Some(thrown);
    }
    this.#source = undefined;
    this.close();
  }

  async #closeSource(): Promise<void> {
    try {
      await this.#source?.return?.();
    } catch (thrown) {
      this.#failure = Some(thrown);
    }
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect(...args) {
      const close = this.#isClosed ? "] (closed)" : "]";
      return toConsole(this.buffer, { open: "Channel[", close }, args);
    },
  });
}

function isAsyncIterable<T>(
  source: Iterable<T> | AsyncIterable<T>,
): source is AsyncIterable<T> {
  // An `AsyncResult` is async iterable for `yield*` alone.
  return Symbol.asyncIterator in Object(source) && !isThenable(source);
}

function closed(): Err<ChannelError> {
  return Err(new ChannelError("Closed", "Cannot send: the channel is closed"));
}

function aborted(cause: unknown): Err<ChannelError> {
  const message = `Cannot send: aborted with ${excerpt(cause)}`;
  return Err(new ChannelError("Aborted", message, { cause }));
}
