const MAX_DEPTH = 4;
const MAX_ITEMS = 20;

// Module state, because a cycle can run through a value's own `toString`.
let depth = 0;

/** Describes any value on one line, for `toString` and messages. Never throws. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!value || typeof value !== "object") return String(value);
  try {
    if (++depth > MAX_DEPTH) return "…";
    if (Array.isArray(value)) return `[${list(value, show)}]`;
    // Keeps "[object Set]" and "[object Promise]", which have no fields to show.
    const text = `${value.toString?.() ?? {}}`;
    if (text !== `${{}}`) return text;
    return `{${
      list(Object.entries(value), ([key, field]) => `${key}: ${show(field)}`)
    }}`;
  } catch {
    return "…";
  } finally {
    depth--;
  }
}

/** Like {@linkcode show}, but never longer than a line of an error message. */
export function excerpt(value: unknown): string {
  return shorten(show(value));
}

/** Cuts `text` to the length of a line of an error message. */
export function shorten(text: string): string {
  // Cut first: on a huge string the pattern would overflow the stack.
  return text.slice(0, 402).replace(/^(.{200}).+/su, "$1…");
}

function list<T>(items: T[], showItem: (item: T) => string): string {
  return items.slice(0, MAX_ITEMS + 1)
    .map((item, index) => index < MAX_ITEMS ? showItem(item) : "…")
    .join(", ");
}

/** The method that `console.log` looks for on Deno, Node and Bun. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

/** What the runtime passes along; only `depth` is ours to change. */
export interface InspectOptions {
  depth?: number | null;
}

/** The runtime's own formatter, the third argument of an `INSPECT` method. */
export type Inspect = (value: unknown, options: InspectOptions) => string;

/** Prints a variant with one payload, such as `Some(5)`. */
export function inspectVariant(
  kind: string,
  payload: unknown,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
): string {
  // The runtime cannot see a cycle that runs through us, so depth must end it.
  depth = Math.min(depth ?? 32, 32) - 1;
  return `${kind}(${
    depth < -2 ? "…" : inspect(payload, { ...options, depth })
  })`;
}
