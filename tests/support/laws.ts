// The algebraic laws, as properties. Arguments with a plural name are
// fast-check arbitraries. `observe` turns a value into what is compared: an
// `Iter` into an array, say, or an effect into the outcome of running it.
import { assertEquals, assertStrictEquals } from "@std/assert";
import fc from "fast-check";
import { check } from "./property.ts";

const itself = (value) => value;
const functions = fc.func(fc.integer());

/** Checks that both sides, which `sides` returns as a pair, look the same. */
function law(arbitraries, observe, sides) {
  return check(
    fc.asyncProperty(...arbitraries, async (...inputs) => {
      const [left, right] = sides(...inputs);
      assertEquals(await observe(left), await observe(right));
    }),
    { numRuns: 50 },
  );
}

/** Identity and composition of `map`. `values` hold integers. Await it. */
export async function checkFunctorLaws({ values, observe = itself }) {
  await law([values], observe, (m) => [m.map(itself), m]);
  await law([values, functions, functions], observe, (m, f, g) => [
    m.map((x) => f(x)).map((x) => g(x)),
    m.map((x) => g(f(x))),
  ]);
}

/**
 * Both identities, associativity, and that `map` agrees with the method named
 * by `bind`. `values` hold integers, and must be reusable. Await it.
 */
export async function checkMonadLaws(
  { of, values, bind = "andThen", observe = itself },
) {
  // `fc.func` would print and clone what it returns, so choose from a list.
  const steps = fc.array(values, { minLength: 1, maxLength: 4 })
    .map((choices) => (x) => choices[Math.abs(x) % choices.length]);

  await law([fc.integer(), steps], observe, (x, f) => [of(x)[bind](f), f(x)]);
  await law([values], observe, (m) => [m[bind]((x) => of(x)), m]);
  await law([values, steps, steps], observe, (m, f, g) => [
    m[bind](f)[bind](g),
    m[bind]((x) => f(x)[bind](g)),
  ]);
  await law([values, functions], observe, (m, f) => [
    m.map((x) => f(x)),
    m[bind]((x) => of(f(x))),
  ]);
}

/** Associativity of `concat`. Await it. */
export function checkSemigroupLaws({ semigroup, values, observe = itself }) {
  return law([values, values, values], observe, (a, b, c) => [
    semigroup.concat(semigroup.concat(a, b), c),
    semigroup.concat(a, semigroup.concat(b, c)),
  ]);
}

/** Associativity, and that `empty()` is neutral on both sides. Await it. */
export async function checkMonoidLaws({ monoid, values, observe = itself }) {
  await checkSemigroupLaws({ semigroup: monoid, values, observe });
  await law([values], observe, (a) => [monoid.concat(monoid.empty(), a), a]);
  await law([values], observe, (a) => [monoid.concat(a, monoid.empty()), a]);
}

/** The laws of every optic. `targets` are what may be set. Await it. */
export async function checkTraversalLaws({ optic, sources, targets }) {
  const changes = targets.chain((a) =>
    targets.map((b) => (x) => JSON.stringify(x).length % 2 ? a : b)
  );

  check(fc.property(sources, (s) => {
    assertStrictEquals(optic.modify(s, itself), s);
  }));
  await law([sources, changes, changes], itself, (s, f, g) => [
    optic.modify(optic.modify(s, f), g),
    optic.modify(s, (x) => g(f(x))),
  ]);
  await law([sources, changes], itself, (s, f) => [
    optic.getAll(optic.modify(s, f)),
    optic.getAll(s).map(f),
  ]);
  await law([sources, targets, targets], itself, (s, a, b) => [
    optic.set(optic.set(s, a), b),
    optic.set(s, b),
  ]);
}

/** The traversal laws, and that `getOption` and `set` agree. Await it. */
export async function checkOptionalLaws({ optic, sources, targets }) {
  await checkTraversalLaws({ optic, sources, targets });
  await law([sources], itself, (s) => [
    optic.getOption(s).mapOr(s, (a) => optic.set(s, a)),
    s,
  ]);
  await law([sources, targets], itself, (s, a) => [
    optic.getOption(optic.set(s, a)),
    optic.getOption(s).map(() => a),
  ]);
}

/** The optional laws, and that `get` and `set` agree. Await it. */
export async function checkLensLaws({ optic, sources, targets }) {
  await checkOptionalLaws({ optic, sources, targets });
  await law([sources], itself, (s) => [optic.set(s, optic.get(s)), s]);
  await law([sources, targets], itself, (s, a) => [
    optic.get(optic.set(s, a)),
    a,
  ]);
}

/** The optional laws, and that `reverseGet` undoes `getOption`. Await it. */
export async function checkPrismLaws({ optic, sources, targets }) {
  await checkOptionalLaws({ optic, sources, targets });
  await law([targets], itself, (a) => [optic.getAll(optic.reverseGet(a)), [a]]);
  await law([sources], itself, (s) => [
    optic.getOption(s).mapOr(s, (a) => optic.reverseGet(a)),
    s,
  ]);
}
