#!/usr/bin/env node
/**
 * Finds the results that a program using `@ochre/std` loses.
 *
 * ```sh
 * deno run -A jsr:@ochre/lint [--json] [PATH...]
 * ```
 *
 * @module
 */
import process from "node:process";
import { main } from "./_command/main.ts";

process.exitCode = main(process.argv.slice(2));
