// Types that steer inference, and change nothing about what compiles otherwise.

// In `const user: Result<User, E> = id.andThen(() => Ok({ role: "admin" }))`,
// the literal is kept only if `User` reaches `Ok`, and inference cannot go
// backwards through `OkOf<N>`. So such a signature has two more type parameters:
// `V` catches the declared value type, and `_` is never inferred. `N` defaults
// to `never`, or the `unknown` in its bound would drown `V`.

/**
 * Catches in `V` the value type that the caller has declared. It adds nothing to
 * a return type, because `_` stays `never`.
 *
 * @internal
 */
export type Expected<V, _> = _ extends unknown ? V : never;

/**
 * Shows an argument the `Shape` that gives a `V`, if one was declared.
 *
 * @internal
 */
export type Fitting<V, Shape> = NoInfer<unknown extends V ? never : Shape>;

/**
 * Any value. As the bound of a `const` type parameter it keeps literals, but
 * does not make arrays `readonly`, which would not fit a declared `string[]`.
 *
 * @internal
 */
export type Literal =
  | NonNullable<unknown>
  | null
  | undefined
  | Literal[]
  | { [key: string]: Literal };
