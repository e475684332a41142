// What floating-point operations round away. Each gives 0 past overflow.

/** The exact `a + b`, less its rounded form (Knuth's two-sum). */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const bPart = sum - a;
  return (a - (sum - bPart)) + (b - bPart) || 0;
}

/** The exact `a / b`, less its rounded form, to nearly full precision. */
export function quotientError(a: number, b: number): number {
  const quotient = a / b;
  const error = (a - quotient * b - productError(quotient, b)) / b;
  return Number.isFinite(error) ? error : 0;
}

// Dekker's method: halves of 26 bits multiply without rounding.
function productError(a: number, b: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}
