import type TS from "typescript";
import type { Types } from "../types.ts";

export interface Problem {
  at: TS.Node;
  /** What is wrong, and what to write instead. */
  message: string;
}

export interface Rule {
  name: string;
  description: string;
  /** Is called with every node of a file, so it looks at syntax before types. */
  check(node: TS.Node, types: Types): Problem[];
}
