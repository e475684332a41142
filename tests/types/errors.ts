import {
  type ErrorClass,
  errorClass,
  type FsError,
  match,
  Pool,
  type Result,
  reviveError,
  serializeError,
} from "@ochre/std";
import { assertType, type IsExact } from "@std/testing/types";

class NotFound extends errorClass("NotFound")<{ id: string }> {}
class Busy extends errorClass("Busy") {}
class Slow extends errorClass("Slow")<{ after?: number }> {}
export class Unsaved extends errorClass("Unsaved")<{ cause: FsError }> {}
interface Range {
  least: number;
}
const Base: ErrorClass<"TooFew"> = errorClass("TooFew");
class TooFew extends Base<Range> {
  constructor(least: number) {
    super(`Fewer than ${least}`, { least });
  }
}

const missing = new NotFound("No user", { id: "7", cause: 1 });
assertType<IsExact<typeof missing.kind, "NotFound">>(true);
assertType<IsExact<typeof missing.name, "NotFound">>(true);
assertType<IsExact<typeof missing.id, string>>(true);
assertType<IsExact<Unsaved["cause"], FsError>>(true);
new Busy("Busy");
new Busy("Busy", { cause: missing });
new Slow("Slow");
// @ts-expect-error: it needs its fields
new NotFound("No user");
// @ts-expect-error: the id is a string
new NotFound("No user", { id: 7 });
// @ts-expect-error: it has no such field
new Busy("Busy", { id: "7" });
// @ts-expect-error: fields are read-only
missing.id = "8";
// @ts-expect-error: every error has a name of its own
class _Taken extends errorClass("Taken")<{ name: string }> {}

declare const failure: NotFound | Busy | TooFew;
const detail = match(failure, {
  NotFound: ({ id }) => id,
  TooFew: ({ least }) => least,
  Busy: () => null,
});
assertType<IsExact<typeof detail, string | number | null>>(true);
if (failure instanceof NotFound) failure.id.length;
else assertType<IsExact<typeof failure, Busy | TooFew>>(true);

const revived = reviveError(serializeError(failure), NotFound, Busy, TooFew);
if (revived instanceof TooFew) revived.least.toFixed();
// @ts-expect-error: it is no error class
reviveError({}, Date);
[missing].map((error) => serializeError(error).message.length);

Pool.serve({ find: () => missing });

declare const failed: Result<number, NotFound>;
export const sent = failed.mapErr(serializeError);
