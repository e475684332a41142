/** The default equality: `===`, except that NaN equals itself. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
