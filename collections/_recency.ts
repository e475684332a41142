/** The slot of nothing. It closes the ring, between the newest and the oldest. */
export const NO_SLOT = 0;

/**
 * The order in which `Cache` and `memoize` let go of things: slots, numbered from
 * 1, in a doubly linked ring. Every step takes constant time. The links are in
 * one typed array, which stays in the processor's cache and costs the garbage
 * collector nothing.
 */
export class Recency {
  /** At `2 * slot` the slot's older neighbour, and after that its newer one. */
  #links = new Int32Array(8);

  /** The slot after `slot`. After `NO_SLOT` comes the oldest. */
  newerThan(slot: number): number {
    return this.#links[2 * slot + 1];
  }

  /** Adds a slot that is not in the ring, as the newest. */
  add(slot: number): void {
    if (2 * slot >= this.#links.length) this.#makeRoomFor(slot);
    const links = this.#links;
    const newest = links[2 * NO_SLOT];
    links[2 * slot] = newest;
    links[2 * slot + 1] = NO_SLOT;
    links[2 * newest + 1] = links[2 * NO_SLOT] = slot;
  }

  remove(slot: number): void {
    const links = this.#links;
    const older = links[2 * slot];
    const newer = links[2 * slot + 1];
    links[2 * older + 1] = newer;
    links[2 * newer] = older;
  }

  /** Makes a slot that is in the ring the newest. */
  renew(slot: number): void {
    this.remove(slot);
    this.add(slot);
  }

  clone(): Recency {
    const copy = new Recency();
    copy.#links = this.#links.slice();
    return copy;
  }

  #makeRoomFor(slot: number): void {
    const links = new Int32Array(4 * slot);
    links.set(this.#links);
    this.#links = links;
  }
}
