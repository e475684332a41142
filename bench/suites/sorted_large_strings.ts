import { SIZES } from "../keys.ts";
import { sortedRows } from "../sorted_rows.ts";

await sortedRows(SIZES.large, "string");
