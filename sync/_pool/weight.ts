// How large an output is, which decides how many may travel or wait together.
// This runs for every output, so it has to cost far less than cloning does.

const SAMPLES = 4;
/** A list this short may be a tuple, of which any one place can be the large one. */
const MAX_TUPLE = 12;
const MAX_FIELDS = 64;

/**
 * Roughly how many bytes a copy of `value` takes. It opens about `effort`
 * objects at most, which also ends a cycle.
 */
export function weigh(value: unknown, effort = 1024): number {
  if (typeof value === "string") return 16 + value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (Array.isArray(value)) return weighList(value, effort);
  if (value.constructor === Object) return weighRecord(value, effort);
  // Cloning a view copies its whole buffer, unless that is shared.
  const whole = ArrayBuffer.isView(value) ? value.buffer : value;
  if (whole instanceof ArrayBuffer) return 64 + whole.byteLength;
  return whole instanceof Map || whole instanceof Set
    ? weighList([...whole], effort)
    : weighRecord(whole, effort);
}

function weighList(items: unknown[], effort: number): number {
  const { length } = items;
  const samples = length <= MAX_TUPLE ? length : SAMPLES;
  if (effort === 0 || samples === 0) return 16 + 8 * length;
  const share = effort / (samples + 1) | 0;
  let bytes = 0;
  for (let sample = 0; sample < samples; sample++) {
    bytes += weigh(items[sample * length / samples >>> 0], share);
  }
  return 16 + bytes * length / samples;
}

// Its fields differ more than the items of a list do, so each one counts.
function weighRecord(record: object, effort: number): number {
  if (effort === 0) return 64;
  // `for…in` is several times as quick as `Object.values`.
  let count = 0;
  for (const _ in record) count++;
  if (count > MAX_FIELDS) return weighList(Object.values(record), effort);
  const share = effort / (count + 1) | 0;
  let bytes = 16;
  // Its own keys index it.
  for (const key in record) bytes += weigh(record[key as keyof object], share);
  return bytes;
}
