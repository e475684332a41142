// `bun test --preload` this file to run the project's tests on Bun.
import { test } from "bun:test";
import { defineDenoTest } from "./deno_test_shim.mjs";

defineDenoTest((name, skip, fn) => test.skipIf(skip)(name, () => fn()));
