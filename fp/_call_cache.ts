import { NO_SLOT, Recency } from "../collections/_recency.ts";

/** A node in a tree of calls: the path to it is a list of arguments. */
export class CallNode {
  hasResult = false;
  result: unknown = undefined;
  children: Map<unknown, CallNode> | undefined = undefined;
  /** Its place in the order of use, if it has a result and there is a limit. */
  slot = NO_SLOT;
  readonly parent: CallNode | undefined;
  readonly key: unknown;

  constructor(parent?: CallNode, key?: unknown) {
    this.parent = parent;
    this.key = key;
  }
}

/** Results by list of keys. Each operation is linear in the list's length. */
export class CallCache {
  readonly #maxSize: number;
  readonly #root = new CallNode();
  readonly #uses = new Recency();
  readonly #bySlot: (CallNode | undefined)[] = [undefined];
  readonly #freeSlots: number[] = [];

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
  }

  /** The node with the result for `keys`, which now counts as used. */
  find(keys: unknown[]): CallNode | undefined {
    let node: CallNode | undefined = this.#root;
    for (let index = 0; node && index < keys.length; index++) {
      node = node.children?.get(keys[index]);
    }
    return this.#use(node);
  }

  /** Like `find([key])`, without the array. */
  findOne(key: unknown): CallNode | undefined {
    return this.#use(this.#root.children?.get(key));
  }

  /** Keeps `result`, and evicts the least recently used if there are too many. */
  insert(keys: unknown[], result: unknown): CallNode {
    let node = this.#root;
    for (const key of keys) {
      const children = node.children ??= new Map<unknown, CallNode>();
      const child = children.get(key) ?? new CallNode(node, key);
      children.set(key, child);
      node = child;
    }
    node.hasResult = true;
    node.result = result;
    if (node.slot !== NO_SLOT) this.#uses.renew(node.slot);
    else if (this.#maxSize !== Infinity) this.#giveSlot(node);
    return node;
  }

  /** Drops the result of `node`, and the nodes that led only to it. */
  remove(node: CallNode): void {
    node.hasResult = false;
    node.result = undefined;
    if (node.slot !== NO_SLOT) {
      this.#uses.remove(node.slot);
      this.#bySlot[node.slot] = undefined;
      this.#freeSlots.push(node.slot);
      node.slot = NO_SLOT;
    }
    while (node.parent && !node.hasResult && !node.children?.size) {
      node.parent.children?.delete(node.key);
      node = node.parent;
    }
  }

  #use(node: CallNode | undefined): CallNode | undefined {
    if (node === undefined || !node.hasResult) return undefined;
    if (node.slot !== NO_SLOT) this.#uses.renew(node.slot);
    return node;
  }

  #giveSlot(node: CallNode): void {
    const size = this.#bySlot.length - 1 - this.#freeSlots.length;
    const oldest = this.#bySlot[this.#uses.newerThan(NO_SLOT)];
    if (oldest && size === this.#maxSize) this.remove(oldest);
    node.slot = this.#freeSlots.pop() ?? this.#bySlot.length;
    this.#bySlot[node.slot] = node;
    this.#uses.add(node.slot);
  }
}
