export * from "./arithmetic.ts";
export * from "./bytes.ts";
export * from "./formatting.ts";
export * from "./parsing.ts";
