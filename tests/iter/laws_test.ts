import { Iter } from "@ochre/std";
import fc from "fast-check";
import { checkFunctorLaws, checkMonadLaws } from "../support/laws.ts";

const values = fc.array(fc.integer(), { maxLength: 4 }).map(Iter.from);
const observe = (iter) => iter.collect();

Deno.test("Iter obeys the functor and monad laws", async () => {
  await checkFunctorLaws({ values, observe });
  await checkMonadLaws({ of: Iter.once, bind: "flatMap", values, observe });
});
