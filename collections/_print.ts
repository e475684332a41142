import {
  type Inspect,
  type InspectOptions,
  show,
} from "../_internal/base/show.ts";

const MAX_ITEMS_IN_TEXT = 20;
const MAX_ITEMS_IN_CONSOLE = 100;
const MAX_DEPTH = 32;
const LINE_WIDTH = 72;

/** How one type of collection prints. */
export interface Style<T> {
  readonly open: string;
  readonly close: string;
  readonly item?: (item: T, format: (value: unknown) => string) => string;
}

interface Printable<T> extends Iterable<T> {
  readonly size: number;
}

/** What `console.log` passes to a collection's `inspect` hook. */
type InspectArguments = [
  depth: number | null,
  options: InspectOptions & { maxArrayLength?: number | null },
  inspect: Inspect,
];

// The runtime cannot see a cycle that runs through a collection.
const beingPrinted: unknown[] = [];

/** The `item` of a map's style. */
export function showPair(
  [key, value]: readonly [unknown, unknown],
  format: (value: unknown) => string,
): string {
  return `${format(key)} => ${format(value)}`;
}

/** The one-line text of a collection, such as `Vec[4, 16]`. */
export function toText<T>(collection: Printable<T>, style: Style<T>): string {
  const parts = partsOf(collection, style, MAX_ITEMS_IN_TEXT, show);
  return style.open + parts.join(", ") + style.close;
}

/** Like {@linkcode toText}, but with the runtime's formatter and limits. */
export function toConsole<T>(
  collection: Printable<T>,
  style: Style<T>,
  [depth, options, inspect]: InspectArguments,
): string {
  const left = Math.min(depth ?? MAX_DEPTH, MAX_DEPTH) - 1;
  const { maxArrayLength = MAX_ITEMS_IN_CONSOLE } = options;
  const parts = left < -1 && collection.size > 0 ? ["…"] : partsOf(
    collection,
    style,
    maxArrayLength ?? Infinity,
    (value) => inspect(value, { ...options, depth: left }),
  );
  const line = style.open + parts.join(", ") + style.close;
  return fitsOnLine(line)
    ? line
    : `${style.open}\n  ${
      wrap(parts).replaceAll("\n", "\n  ")
    }\n${style.close}`;
}

function partsOf<T>(
  collection: Printable<T>,
  style: Style<T>,
  limit: number,
  format: (value: unknown) => string,
): string[] {
  if (beingPrinted.includes(collection)) return ["…"];
  beingPrinted.push(collection);
  try {
    const parts: string[] = [];
    for (const item of collection) {
      if (parts.length >= limit) {
        return [...parts, `… ${collection.size - parts.length} more`];
      }
      parts.push(style.item ? style.item(item, format) : format(item));
    }
    return parts;
  } finally {
    beingPrinted.pop();
  }
}

function wrap(parts: string[]): string {
  const lines: string[] = [];
  for (const part of parts) {
    const longer = `${lines.at(-1)}, ${part}`;
    if (lines.length > 0 && fitsOnLine(longer)) {
      lines[lines.length - 1] = longer;
    } else lines.push(part);
  }
  return lines.join(",\n");
}

function fitsOnLine(text: string): boolean {
  // deno-lint-ignore no-control-regex -- Colour codes take no room.
  const visible = text.replace(/\x1b\[\d+m/g, "");
  return visible.length <= LINE_WIDTH && !visible.includes("\n");
}
