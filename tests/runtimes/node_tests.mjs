// Runs the test files named on the command line in this one Node process.
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { defineDenoTest } from "./deno_test_shim.mjs";

const tests = [];
defineDenoTest((name, skip, fn) => tests.push([name, { skip }, () => fn()]));
// All are loaded first, so that no test sees another file being loaded.
for (const file of process.argv.slice(2)) await import(pathToFileURL(file));
for (const definition of tests) test(...definition);
