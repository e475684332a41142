/** Negative when `a` comes before `b`, positive when after, zero for a tie. */
export type Compare<T> = (a: T, b: T) => number;

/** The default equality: `===`, except that NaN equals itself. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
