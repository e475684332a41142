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
