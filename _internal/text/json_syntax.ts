// Finds the fault in text that `JSON.parse` refused. Runtimes word their
// messages differently, and often give no position.

/** The first code unit at which text stops being JSON. */
export interface JsonFault {
  index: number;
  expected: string;
}

/** The index after what was scanned, or the fault in it. */
type Scanned = number | JsonFault;

/** The first fault in `text`, if it has one. Nesting uses no call stack. */
export function findJsonFault(text: string): JsonFault | undefined {
  const closers: string[] = [];
  let index: Scanned = 0;
  for (;;) {
    if (closers.at(-1) === "}") index = scanKey(text, index);
    if (typeof index !== "number") return index;
    index = skipSpace(text, index);

    if (text[index] === "[" || text[index] === "{") {
      closers.push(text[index] === "[" ? "]" : "}");
      index = skipSpace(text, index + 1);
      if (text[index] !== closers.at(-1)) continue;
    } else {
      index = scanScalar(text, index);
      if (typeof index !== "number") return index;
      index = skipSpace(text, index);
    }

    while (closers.length > 0 && text[index] === closers.at(-1)) {
      closers.pop();
      index = skipSpace(text, index + 1);
    }
    if (closers.length === 0) {
      if (index === text.length) return undefined;
      return { index, expected: "the end of the text" };
    }
    if (text[index] !== ",") {
      return { index, expected: `"," or "${closers.at(-1)}"` };
    }
    index++;
  }
}

function scanKey(text: string, start: number): Scanned {
  let index = skipSpace(text, start);
  if (text[index] !== '"') return { index, expected: "a key in double quotes" };
  const end = scanString(text, index);
  if (typeof end !== "number") return end;
  index = skipSpace(text, end);
  return text[index] === ":" ? index + 1 : { index, expected: '":"' };
}

function scanScalar(text: string, index: number): Scanned {
  const first = text[index];
  if (first === '"') return scanString(text, index);
  if (first === "-" || isDigit(first)) return scanNumber(text, index);
  const word = ["true", "false", "null"].find((word) => word[0] === first);
  if (word === undefined) return { index, expected: "a value" };
  for (const letter of word) {
    if (text[index] !== letter) return { index, expected: `"${word}"` };
    index++;
  }
  return index;
}

function scanString(text: string, start: number): Scanned {
  for (let index = start + 1;; index++) {
    if (text[index] === '"') return index + 1;
    if (index >= text.length || text[index] < " ") {
      return { index, expected: "a closing quote or an escape" };
    }
    if (text[index] !== "\\") continue;
    if (!/["\\/bfnrtu]/.test(text.charAt(++index))) {
      return { index, expected: 'one of " \\ / b f n r t u after a backslash' };
    }
    if (text[index] !== "u") continue;
    for (let digit = 0; digit < 4; digit++) {
      if (!/[\da-f]/i.test(text.charAt(++index))) {
        return { index, expected: "a hexadecimal digit" };
      }
    }
  }
}

function scanNumber(text: string, start: number): Scanned {
  if (text[start] === "-") start++;
  let index = text[start] === "0" ? start + 1 : scanDigits(text, start);
  if (typeof index === "number" && text[index] === ".") {
    index = scanDigits(text, index + 1);
  }
  if (typeof index === "number" && /e/i.test(text.charAt(index))) {
    const signed = text[index + 1] === "+" || text[index + 1] === "-";
    index = scanDigits(text, index + (signed ? 2 : 1));
  }
  return index;
}

function scanDigits(text: string, index: number): Scanned {
  if (!isDigit(text[index])) return { index, expected: "a digit" };
  while (isDigit(text[index])) index++;
  return index;
}

function isDigit(char: string): boolean {
  return char >= "0" && char <= "9";
}

function skipSpace(text: string, index: number): number {
  while (index < text.length && " \t\n\r".includes(text[index])) index++;
  return index;
}
