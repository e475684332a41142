import { makeNewest, unlink } from "../collections/_recency.ts";

/**
 * A node in a tree of calls: the path to it is a list of arguments. Nodes that
 * hold a result also form a ring, from the least recently used to the most.
 */
export class CallNode {
  hasResult = false;
  result: unknown = undefined;
  children: Map<unknown, CallNode> | undefined = undefined;
  older: CallNode = this;
  newer: CallNode = this;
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
  #size = 0;
  readonly #root = new CallNode();
  readonly #end = new CallNode();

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
    if (!node.hasResult) this.#size++;
    node.hasResult = true;
    node.result = result;
    makeNewest(this.#end, node);
    if (this.#size > this.#maxSize) this.remove(this.#end.newer);
    return node;
  }

  /** Drops the result of `node`, and the nodes that led only to it. */
  remove(node: CallNode): void {
    this.#size--;
    node.hasResult = false;
    node.result = undefined;
    unlink(node);
    while (node.parent && !node.hasResult && !node.children?.size) {
      node.parent.children?.delete(node.key);
      node = node.parent;
    }
  }

  #use(node: CallNode | undefined): CallNode | undefined {
    if (node === undefined || !node.hasResult) return undefined;
    if (this.#maxSize !== Infinity) makeNewest(this.#end, node);
    return node;
  }
}
