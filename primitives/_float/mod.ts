export * from "./arithmetic.ts";
export * from "./bytes.ts";
export * from "./parsing.ts";
export * from "./rounding.ts";
