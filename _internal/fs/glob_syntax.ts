// Only as much of the syntax as it takes to cut a pattern at its slashes.
// What each part means is left to picomatch.

/** The most that braces with slashes in them are expanded to. */
const MAX_ALTERNATIVES = 1024;

const CLOSERS: Record<string, string | undefined> = { "{": "}", "(": ")" };

/**
 * The ways through a pattern, each as its parts between slashes. A part that
 * still has a slash in it, such as `@(a/b|c)`, may span any number of folders.
 */
export function routesOf(pattern: string): string[][] {
  const routes: string[][] = [];
  const pending = [pattern];
  for (let next; (next = pending.pop()) !== undefined;) {
    const isFull = routes.length + pending.length >= MAX_ALTERNATIVES;
    const alternatives = isFull ? undefined : expandOnce(next);
    if (!alternatives) routes.push(splitOutside(next, "/"));
    else for (const alternative of alternatives) pending.push(alternative);
  }
  return routes;
}

/** Expands the first braces that may change how many folders are matched. */
function expandOnce(pattern: string): string[] | undefined {
  for (let at = 0; at < pattern.length;) {
    const end = endOfToken(pattern, at);
    const inside = pattern.slice(at + 1, end - 1);
    if (pattern[at] === "{" && /\/|\*\*/.test(inside)) {
      const choices = splitOutside(inside, ",");
      const [before, after] = [pattern.slice(0, at), pattern.slice(end)];
      if (choices.length > 1) return choices.map((it) => before + it + after);
    }
    at = end;
  }
  return undefined;
}

/** Splits at each `separator` that is not escaped or inside a group. */
function splitOutside(pattern: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < pattern.length; at = endOfToken(pattern, at)) {
    if (pattern[at] !== separator) continue;
    parts.push(pattern.slice(start, at));
    start = at + 1;
  }
  return [...parts, pattern.slice(start)];
}

/** Where the character, escape, class or group at `start` ends. */
function endOfToken(pattern: string, start: number): number {
  const open: string[] = [];
  let at = start;
  do {
    const char = pattern[at++];
    const closer = CLOSERS[char];
    if (char === "\\") at++;
    else if (char === "[") at = pattern.indexOf("]", at + 1) + 1 || at;
    else if (closer) open.push(closer);
    else if (char === open.at(-1)) open.pop();
  } while (open.length > 0 && at < pattern.length);
  // A group that is never closed is a plain character.
  return open.length > 0 ? start + 1 : at;
}
