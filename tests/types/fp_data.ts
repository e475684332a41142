import {
  Either,
  type FsError,
  Iter,
  Left,
  Lens,
  match,
  Monoid,
  Ok,
  type Option,
  type Optional,
  type ParseError,
  Prism,
  type Result,
  Right,
  Semigroup,
  Some,
  type Stats,
  type Traversal,
  type Union,
  union,
  type UnionOf,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

const classify = (n: number) =>
  n < 0 ? Left("low") : n > 9 ? Left("high") : Right(n);
const chained = classify(1).map(String).andThen((s) =>
  s ? Right([s]) : Left(0)
);
assertType<IsExact<typeof chained, Either<"low" | "high" | 0, string[]>>>(true);
const swapped = chained.swap().toResult();
assertType<IsExact<typeof swapped, Result<"low" | "high" | 0, string[]>>>(true);
if (chained.isRight()) {
  assertType<IsExact<typeof chained.value, string[]>>(true);
} else assertType<IsExact<typeof chained.value, "low" | "high" | 0>>(true);
declare const result: Result<number, ParseError>;
const fromResult = Either.fromResult(result);
assertType<IsExact<typeof fromResult, Either<ParseError, number>>>(true);

const Shape = union<
  { Circle: { r: number }; Rect: { w: number; h?: number }; Empty: void }
>();
type Shape = UnionOf<typeof Shape>;
type Circle = { readonly kind: "Circle"; readonly r: number };
type Rect = { readonly kind: "Rect"; readonly w: number; readonly h?: number };
type Empty = { readonly kind: "Empty" };
assertType<IsExact<Shape, Circle | Rect | Empty>>(true);
const shape = Shape.Circle({ r: 1 });
Shape.Empty();
// @ts-expect-error: a circle needs its fields
Shape.Circle();
// @ts-expect-error: a variant's fields are a record
union<{ Id: number }>();
// @ts-expect-error: an array is no record
union<{ List: number[] }>();
// @ts-expect-error: `kind` is taken
union<{ Pet: { kind: string } }>();
// @ts-expect-error: `await` would call it
union<{ then: void }>();

interface TreeSpec {
  Leaf: void;
  Node: { left: Tree; right: Tree };
}
type Tree = Union<TreeSpec>;
const Tree = union<TreeSpec>();
const size = (tree: Tree): number =>
  match(tree, {
    Leaf: () => 1,
    Node: ({ left, right }) => size(left) + size(right),
  });
size(Tree.Node({ left: Tree.Leaf(), right: Tree.Leaf() }));

const matched = match(shape, {
  Circle: ({ r }) => r,
  Rect: ({ w }) => `${w}`,
  Empty: () => null,
});
assertType<IsExact<typeof matched, number | string | null>>(true);
const rest = match(shape, {
  Circle: (circle) => circle.r,
  _: (other) => other,
});
assertType<IsExact<typeof rest, number | Rect | Empty>>(true);
// @ts-expect-error: Empty is missing
match(shape, { Circle: () => 1, Rect: () => 2 });
// @ts-expect-error: every arm is missing
match(shape, {});
// @ts-expect-error: a misspelt arm would leave its variant to `_`
match(shape, { Cirlce: () => 1, _: () => 2 });
// @ts-expect-error: it has no kind
match({ type: "a" }, { a: () => 1 });
declare const open: { kind: string };
match(open, { Known: ({ kind }) => kind, _: ({ kind }) => kind.length });
// @ts-expect-error: no list of arms covers every string
match(open, { Known: () => 1 });

declare const fsError: FsError;
const kinds = match(fsError, {
  NotFound: (error) => [error.kind, error.path] as const,
  _: (error) => {
    assertType<
      IsExact<typeof error.kind, Exclude<FsError["kind"], "NotFound">>
    >(true);
    return error.operation;
  },
});
assertType<IsExact<typeof kinds, readonly ["NotFound", string] | string>>(true);
declare const parseError: ParseError;
match(parseError, {
  Empty: () => 1,
  Invalid: (e) => e.offset,
  OutOfRange: () => 1,
  TooLarge: () => 1,
});
// @ts-expect-error: TooLarge is missing
match(parseError, { Empty: () => 1, Invalid: () => 1, OutOfRange: () => 1 });
declare const anyError: FsError | ParseError;
const shared = match(anyError, { TooLarge: (error) => error.name, _: () => 0 });
assertType<IsExact<typeof shared, "FsError" | "ParseError" | number>>(true);

const payload = match(result, {
  Ok: (ok) => ok.value,
  Err: (err) => err.error,
});
assertType<IsExact<typeof payload, number | ParseError>>(true);
const side = match(classify(1), {
  Left: (l) => l.value,
  Right: (r) => r.value,
});
assertType<IsExact<typeof side, "low" | "high" | number>>(true);
export function orElse<T>(option: Option<T>, fallback: T): T {
  return match(option, { Some: ({ value }) => value, None: () => fallback });
}
// The compiler knows the variant here, but the other arm is still welcome.
match(Ok(1), { Ok: ({ value }) => value, Err: ({ error }) => error });
match(Some(1), { Some: ({ value }) => value, None: () => 0 });
match(Right(1), { Left: ({ value }) => value, Right: ({ value }) => value });
// @ts-expect-error: Err is missing
match(result, { Ok: () => 1 });

const totals = Monoid.struct({
  count: Monoid.sum,
  names: Monoid.array<string>(),
  first: Monoid.option(Semigroup.first<Date>()),
  pair: Monoid.tuple(Monoid.any, Monoid.stats),
});
assertType<
  IsExact<
    typeof totals,
    Monoid<
      {
        count: number;
        names: string[];
        first: Option<Date>;
        pair: [boolean, Option<Stats>];
      }
    >
  >
>(true);
const counts = Monoid.concatAll(Monoid.map<string, number>(Monoid.sum), [
  new Map([["a", 1]]),
]);
assertType<IsExact<typeof counts, Map<string, number>>>(true);
const letters = Iter.of("ab").foldMap(Monoid.sum, (word) => word.length);
assertType<IsExact<typeof letters, number>>(true);
// @ts-expect-error: strings are not summed
Monoid.concatAll(Monoid.sum, ["a"]);
// @ts-expect-error: a semigroup has no empty value
Monoid.struct({ first: Semigroup.first<number>() });

interface User {
  name: string;
  address: { city: string };
  nick?: string;
  shape: Shape;
  tags: readonly string[];
  scores: Record<string, number>;
  friends: Map<number, User>;
  boss: Option<User>;
}
const user = Lens.of<User>();
const city = user.prop("address").prop("city");
assertType<IsExact<typeof city, Lens<User, string>>>(true);
const circle = Prism.of<Shape>().variant("Circle");
assertType<IsExact<typeof circle, Prism<Shape, Circle>>>(true);
const lensPrism = user.prop("shape").compose(circle);
assertType<IsExact<typeof lensPrism, Optional<User, Circle>>>(true);
const prismLens = circle.compose(Lens.of<Circle>().prop("r"));
assertType<IsExact<typeof prismLens, Optional<Shape, number>>>(true);
const prismPrism = Prism.of<Shape>().compose(circle);
assertType<IsExact<typeof prismPrism, Prism<Shape, Circle>>>(true);
const lensLens = user.compose(city);
assertType<IsExact<typeof lensLens, Lens<User, string>>>(true);
const cities = user.prop("friends").each().compose(city);
assertType<IsExact<typeof cities, Traversal<User, string>>>(true);
const tag = user.prop("tags").index(0);
assertType<IsExact<typeof tag, Optional<User, string>>>(true);
const score = user.prop("scores").key("chess");
assertType<IsExact<typeof score, Optional<User, number>>>(true);
const nick = user.prop("nick").filter((nick) => nick !== undefined);
assertType<IsExact<typeof nick, Optional<User, string>>>(true);
const boss = user.prop("boss").variant("Some").prop("value");
assertType<IsExact<typeof boss, Optional<User, User>>>(true);
const made = Lens.from((u: User) => u.name, (u, name) => ({ ...u, name }));
assertType<IsExact<typeof made, Lens<User, string>>>(true);
export function firstOf<T>(): Optional<T[], T> {
  return Lens.of<T[]>().index(0);
}
// @ts-expect-error: there is no such property
user.prop("age");
// @ts-expect-error: an optional may have nothing to get
tag.get;
// @ts-expect-error: a user is no array
user.index(0);
// @ts-expect-error: a string has no members to update
city.each();
// @ts-expect-error: a copy of a Set has no places to put its members
Lens.of<Set<number>>().each();
export function membersOf<K, T>(
  array: T[],
  map: Map<K, T>,
  record: Record<string, T>,
): T[][] {
  return [
    Lens.of<T[]>().each().getAll(array),
    Lens.of<Map<K, T>>().each().getAll(map),
    Lens.of<Record<string, T>>().each().getAll(record),
  ];
}
// @ts-expect-error: the keys are numbers
user.prop("friends").key("1");
// @ts-expect-error: there is no such variant
user.prop("shape").variant("Oval");
// @ts-expect-error: a city is no shape
city.compose(circle);

// A value whose type is a parameter is matched by the kinds of its bound.
type Figure = { kind: "Dot" } | { kind: "Disc"; r: number };
export function radiusOf<S extends Figure>(figure: S): number {
  const radius = match(figure, { Dot: () => 0, Disc: ({ r }) => r });
  assertType<IsExact<typeof radius, number>>(true);
  const same: S = match(figure, { Disc: (disc) => disc, _: () => figure });
  match(same, { Dot: () => 0, _: ({ r }) => r.toFixed() });
  // @ts-expect-error: Disc is missing
  match(figure, { Dot: () => 0 });
  // @ts-expect-error: a dot has no radius
  match(figure, { Dot: ({ r }) => r, Disc: () => 0 });
  // @ts-expect-error: a misspelt arm
  match(figure, { Disk: () => 0, _: () => 1 });
  return radius;
}
export function pathOf<E extends FsError>(error: E): string {
  return match(error, { NotFound: ({ path }) => path, _: (e) => e.message });
}
export function valueOf<R extends Result<number, string>>(result: R): number {
  return match(result, {
    Ok: ({ value }) => value,
    Err: ({ error }) => error.length,
  });
}
