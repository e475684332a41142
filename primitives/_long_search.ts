/** Up to this length, comparing a needle afresh at each place is fastest. */
export const SHORT_NEEDLE = 32;

/**
 * Knuth-Morris-Pratt search, which stays linear where the runtime's own takes
 * the product of the two lengths. It reads from `from`, forward or backward by
 * `step`, and gives the start of the first match that `accept` takes, or -1.
 */
export function searchLong<T>(
  haystack: ArrayLike<T>,
  needle: ArrayLike<T>,
  from: number,
  step: 1 | -1,
  accept: (start: number) => boolean = () => true,
): number {
  const { length } = needle;
  if (length > haystack.length) return -1;
  const first = step === 1 ? 0 : length - 1;
  // For each partial match, the longest shorter one that it ends with.
  const borders = new Uint32Array(length);
  const extend = (matched: number, item: T) => {
    while (needle[first + matched * step] !== item) {
      if (matched === 0) return 0;
      matched = borders[matched - 1];
    }
    return matched + 1;
  };
  for (let read = 1; read < length; read++) {
    borders[read] = extend(borders[read - 1], needle[first + read * step]);
  }

  let matched = 0;
  for (let index = from; index >= 0 && index < haystack.length; index += step) {
    matched = extend(matched, haystack[index]);
    if (matched < length) continue;
    const start = step === 1 ? index - length + 1 : index;
    if (accept(start)) return start;
    matched = borders[length - 1];
  }
  return -1;
}
