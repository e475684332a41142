// The baseline of suites/import.ts.
export {};
