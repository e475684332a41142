const MAX_DEPTH = 4;
const MAX_ITEMS = 20;

// Module state, because a cycle can run through a value's own `toString`.
let depth = 0;

/** Describes any value on one line, for `toString` and messages. Never throws. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  try {
    if (++depth > MAX_DEPTH) return "…";
    if (Array.isArray(value)) return `[${list(value, show)}]`;
    if (value.toString && value.toString !== {}.toString) return `${value}`;
    const fields = Object.entries(value);
    return `{${list(fields, ([key, field]) => `${key}: ${show(field)}`)}}`;
  } catch {
    return "…";
  } finally {
    depth--;
  }
}

/** Like {@linkcode show}, but never longer than a line of an error message. */
export function excerpt(value: unknown): string {
  // Cut first: on a huge string the pattern would overflow the stack.
  return show(value).slice(0, 402).replace(/^(.{200}).+/su, "$1…");
}

function list<T>(items: T[], showItem: (item: T) => string): string {
  return items.slice(0, MAX_ITEMS).map(showItem).join(", ") +
    (items.length > MAX_ITEMS ? ", …" : "");
}
