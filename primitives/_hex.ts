import { hex } from "@scure/base";
import { bytesOf } from "./_arguments.ts";

/** Two lower-case digits for each byte. Text is taken as UTF-8. */
export function encode(data: string | Uint8Array): string {
  return hex.encode(bytesOf(data, "encode as hex"));
}
