// The order in which `Cache` and `memoize` let go of things: a doubly linked
// ring that one spare member, its `end`, closes. So `end.newer` is the oldest,
// and every step takes constant time.

/** A member of a ring. On its own, it is both of its neighbours. */
export interface Linked<T> {
  older: T;
  newer: T;
}

/** Makes `member`, which is in this ring or on its own, the newest. */
export function makeNewest<T extends Linked<T>>(end: T, member: T): void {
  closeGap(member);
  const newest = end.older;
  member.older = newest;
  member.newer = end;
  newest.newer = end.older = member;
}

/** Takes `member` out of its ring. */
export function unlink<T extends Linked<T>>(member: T): void {
  closeGap(member);
  member.older = member.newer = member;
}

function closeGap<T extends Linked<T>>({ older, newer }: T): void {
  older.newer = newer;
  newer.older = older;
}
