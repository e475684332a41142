/**
 * Reads the JSON or structured-clone form of a variant: an object with this
 * `kind` and no other key than `field`. That one may be missing, because JSON
 * drops `undefined`.
 */
export function readPlainVariant(
  data: unknown,
  kind: string,
  field?: string,
): { payload: unknown } | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const fields = new Map<string | undefined, unknown>(Object.entries(data));
  const expectedSize = fields.has(field) ? 2 : 1;
  return fields.get("kind") === kind && fields.size === expectedSize
    ? { payload: fields.get(field) }
    : undefined;
}
