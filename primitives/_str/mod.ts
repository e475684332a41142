export * from "./casing.ts";
export * from "./comparing.ts";
export * from "./converting.ts";
export * from "./layout.ts";
export * from "./replacing.ts";
export * from "./searching.ts";
export * from "./slicing.ts";
export * from "./splitting.ts";
