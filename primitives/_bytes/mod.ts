export * from "./building.ts";
export * from "./comparing.ts";
export * from "./lines.ts";
export * from "./searching.ts";
export * from "./slicing.ts";
export * from "./text.ts";
