import { causeChain } from "../base/causes.ts";
import { show } from "../base/show.ts";
import { readField } from "./parts.ts";
import { isErrorLike } from "./serialize.ts";

// Of a longer chain, the first and the last half of this many are shown.
const MAX_CAUSES = 20;
const MAX_MEMBERS = 20;
const MAX_NESTING = 3;

/**
 * The message of an error and those of its causes, a line each, for people to
 * read. It takes anything that was thrown, and shows no stack.
 *
 * A cause that a message above it quotes is not repeated. The members of an
 * `AggregateError` or a `SuppressedError` are listed, and very long lists and
 * chains are cut, though never the root cause.
 *
 * ```ts
 * import { formatError } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const cause = new Error("The disk is full");
 * assertEquals(
 *   formatError(new Error("Cannot save the report", { cause })),
 *   "Cannot save the report\n  caused by: The disk is full",
 * );
 * ```
 */
export function formatError(error: unknown): string {
  return describe(error, 0);
}

function describe(error: unknown, nesting: number): string {
  const chain = causeChain(error);
  const skipped = Math.max(0, chain.length - MAX_CAUSES);
  chain.splice(MAX_CAUSES / 2, skipped);
  const lines: string[] = [];
  let above = "";
  for (const [index, link] of chain.entries()) {
    const message = messageOf(link);
    if (skipped && index === MAX_CAUSES / 2) lines.push(`… ${skipped} more`);
    if (index === 0) lines.push(message);
    else if (!quotes(above, message)) lines.push(`caused by: ${message}`);
    above = message;
    const members = membersOf(link);
    const shown = members.slice(0, nesting < MAX_NESTING ? MAX_MEMBERS : 0);
    for (const member of shown) {
      lines.push(`- ${describe(member, nesting + 1)}`);
    }
    const rest = members.length - shown.length;
    if (rest > 0) lines.push(`… ${rest} more`);
  }
  return lines.map((line, index) => index === 0 ? line : indent(line)).join("");
}

function indent(text: string): string {
  return `\n  ${text.replaceAll("\n", "\n  ")}`;
}

function messageOf(error: unknown): string {
  if (typeof error === "string") return error || '""';
  if (typeof error !== "object" || error === null) return show(error);
  const message = readField(error, "message");
  if (typeof message === "string" && message !== "") return message;
  return isErrorLike(error) && message === ""
    ? `${readField(error, "name")}`
    : show(error);
}

// As in "Cannot read: it is gone", and not a word that it happens to contain.
function quotes(above: string, message: string): boolean {
  return above === message || above.endsWith(`: ${message}`);
}

function membersOf(error: unknown): unknown[] {
  if (!isErrorLike(error)) return [];
  if (readField(error, "name") === "SuppressedError") {
    return [readField(error, "error"), readField(error, "suppressed")];
  }
  const errors = readField(error, "errors");
  return Array.isArray(errors) ? errors : [];
}
