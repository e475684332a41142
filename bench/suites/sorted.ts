import { SIZES } from "../keys.ts";
import { sortedRows } from "../sorted_rows.ts";

await sortedRows(SIZES.small, "number");
await sortedRows(SIZES.small, "string");
await sortedRows(SIZES.small, "number", (a, b) => Number(a) - Number(b));
