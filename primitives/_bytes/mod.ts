export * from "./building.ts";
export * from "./searching.ts";
export * from "./slicing.ts";
export * from "./text.ts";
