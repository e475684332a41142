// A buffer of at most this many slots is not worth giving back.
const SMALL_CAPACITY = 16;

/** A ring buffer that grows and shrinks. It trusts its caller's positions. */
export class Ring<T> {
  /** Its length is a power of two. */
  #buffer: (T | undefined)[];
  #head = 0;
  #size = 1;

  constructor(first: T) {
    this.#buffer = [first];
  }

  at(position: number): T {
    // Only a free slot holds `undefined`.
    return this.#buffer[this.#slotOf(position)] as T;
  }

  pushFront(item: T): void {
    if (this.#size === this.#buffer.length) this.#resize(this.#size * 2);
    this.#head = this.#slotOf(-1);
    this.#buffer[this.#head] = item;
    this.#size++;
  }

  pushBack(item: T): void {
    if (this.#size === this.#buffer.length) this.#resize(this.#size * 2);
    this.#buffer[this.#slotOf(this.#size++)] = item;
  }

  dropFront(): void {
    const slot = this.#head;
    this.#head = this.#slotOf(1);
    this.#vacate(slot);
  }

  dropBack(): void {
    this.#vacate(this.#slotOf(this.#size - 1));
  }

  #slotOf(position: number): number {
    return (this.#head + position) & (this.#buffer.length - 1);
  }

  #vacate(slot: number): void {
    const capacity = this.#buffer.length;
    this.#buffer[slot] = undefined;
    if (--this.#size < capacity / 4 && capacity > SMALL_CAPACITY) {
      this.#resize(capacity / 2);
    }
  }

  #resize(capacity: number): void {
    const buffer = new Array<T | undefined>(capacity);
    for (let index = 0; index < this.#size; index++) {
      buffer[index] = this.at(index);
    }
    this.#buffer = buffer;
    this.#head = 0;
  }
}
