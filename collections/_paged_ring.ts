import { Ring } from "./_ring.ts";

const PAGE_BITS = 7;
const PAGE_SIZE = 128;
const LAST_SLOT = 127;

// The first page starts short and grows, which keeps a small deque small.
const FIRST_PAGE_SIZE = 8;

// What a free slot holds; it is never read as an item. Unlike `undefined`, a
// zero lets the engine keep a page of numbers unboxed.
const FREE = 0 as never;

/**
 * The storage of a `Deque`, which checks the positions: a ring of small pages.
 * Unlike one flat buffer, it never copies items to grow, and has no large part
 * standing empty. The fields are plain because V8 reads those fastest.
 */
export class PagedRing<T> {
  // The items are in the slots from `start` up to `end`, which count from the
  // first slot of `front`. `start` lies in `front`, and `end` in `back`.
  declare private start: number;
  declare private end: number;
  declare private front: T[];
  declare private back: T[];
  declare private readonly pages: Ring<T[]>;
  /** The page that was emptied last, so a steady queue allocates nothing. */
  declare private spare: T[] | undefined;

  constructor() {
    this.start = 0;
    this.end = 0;
    this.front = this.back = new Array<T>(FIRST_PAGE_SIZE);
    this.pages = new Ring(this.front);
    this.spare = undefined;
  }

  get size(): number {
    return this.end - this.start;
  }

  isEmpty(): boolean {
    return this.start === this.end;
  }

  at(position: number): T {
    const slot = this.start + position;
    return this.pages.at(slot >> PAGE_BITS)[slot & LAST_SLOT];
  }

  put(position: number, item: T): void {
    const slot = this.start + position;
    this.pages.at(slot >> PAGE_BITS)[slot & LAST_SLOT] = item;
  }

  pushFront(item: T): void {
    if (this.start === 0) this.addFrontPage();
    this.front[--this.start] = item;
  }

  pushBack(item: T): void {
    const { back } = this;
    const slot = this.end++ & LAST_SLOT;
    back[slot] = item;
    if (slot + 1 === back.length) this.growBack();
  }

  popFront(): T {
    const { front } = this;
    const slot = this.start++;
    const item = front[slot];
    front[slot] = FREE;
    if (slot === LAST_SLOT) this.dropFrontPage();
    return item;
  }

  popBack(): T {
    const slot = --this.end & LAST_SLOT;
    if (slot === LAST_SLOT) this.dropBackPage();
    const item = this.back[slot];
    this.back[slot] = FREE;
    return item;
  }

  /** Makes room by moving the shorter side outwards. */
  insert(position: number, item: T): void {
    const { size } = this;
    if (position < size - position) {
      this.pushFront(item);
      this.move(1, position + 1, -1);
    } else {
      this.pushBack(item);
      this.move(position, size, 1);
    }
    this.put(position, item);
  }

  /** Removes a range by moving the shorter side over it. */
  cut(start: number, end: number): void {
    const count = end - start;
    if (start < this.size - end) {
      this.move(0, start, count);
      for (let i = 0; i < count; i++) this.popFront();
    } else {
      this.move(end, this.size, -count);
      for (let i = 0; i < count; i++) this.popBack();
    }
  }

  slice(start: number, end: number): T[] {
    const items = [];
    for (let position = start; position < end; position++) {
      items.push(this.at(position));
    }
    return items;
  }

  /** Moves the items from `start` up to `end` along by `distance`. */
  private move(start: number, end: number, distance: number): void {
    for (let done = 0; done < end - start; done++) {
      const from = distance < 0 ? start + done : end - 1 - done;
      this.put(from + distance, this.at(from));
    }
  }

  private addFrontPage(): void {
    this.pages.pushFront(this.front = this.emptyPage());
    this.start += PAGE_SIZE;
    this.end += PAGE_SIZE;
  }

  private growBack(): void {
    const { back } = this;
    if (back.length < PAGE_SIZE) back.length *= 2;
    else this.pages.pushBack(this.back = this.emptyPage());
  }

  private dropFrontPage(): void {
    this.spare = this.front;
    this.pages.dropFront();
    this.front = this.pages.at(0);
    this.start -= PAGE_SIZE;
    this.end -= PAGE_SIZE;
  }

  private dropBackPage(): void {
    if (this.back.length === PAGE_SIZE) this.spare = this.back;
    this.pages.dropBack();
    this.back = this.pages.at(this.end >> PAGE_BITS);
  }

  private emptyPage(): T[] {
    const page = this.spare ?? new Array<T>(PAGE_SIZE);
    this.spare = undefined;
    return page;
  }
}
