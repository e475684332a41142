import type { Option } from "../../option.ts";

/** The four kinds of optic. */
export type OpticKind = "Lens" | "Prism" | "Optional" | "Traversal";

/** Transforms a target. */
export type Change = (target: unknown) => unknown;

/** What an optic is made of. */
export interface Focus {
  readonly kind: OpticKind;
  /** Shows `test` each target in turn, until it returns true. */
  some(source: unknown, test: (target: unknown) => boolean): boolean;
  /** Returns `source` itself if `change` changes no target. */
  modify(source: unknown, change: Change): unknown;
  /** Makes a source out of a target. Only prisms have it. */
  readonly build?: Change | undefined;
}

/** The focus on one target at most. */
export function single(
  kind: OpticKind,
  find: (source: unknown) => Option<unknown>,
  replace: (source: unknown, target: unknown) => unknown,
  build?: Change,
): Focus {
  return {
    kind,
    build,
    some: (source, test) => find(source).isSomeAnd(test),
    modify: (source, change) =>
      find(source).mapOr(source, (old) => {
        const target = change(old);
        return Object.is(target, old) ? source : replace(source, target);
      }),
  };
}

/** The focus on the targets of `inner` within each target of `outer`. */
export function join(outer: Focus, inner: Focus): Focus {
  const { build: buildOuter } = outer;
  const { build: buildInner } = inner;
  return {
    kind: joinKinds(outer.kind, inner.kind),
    build: buildOuter && buildInner &&
      ((target) => buildOuter(buildInner(target))),
    some: (source, test) =>
      outer.some(source, (part) => inner.some(part, test)),
    modify: (source, change) =>
      outer.modify(source, (part) => inner.modify(part, change)),
  };
}

function joinKinds(outer: OpticKind, inner: OpticKind): OpticKind {
  if (outer === inner) return outer;
  return outer === "Traversal" || inner === "Traversal"
    ? "Traversal"
    : "Optional";
}
