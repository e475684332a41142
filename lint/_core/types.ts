import type TS from "typescript";
import { ochreFileTest } from "./origin.ts";

/** The types of Ochre that the rules are about. */
export type Kind = "Option" | "Result" | "AsyncResult" | "Iter" | "AsyncIter";

/** A member of one of Ochre's classes or interfaces. */
export interface Member {
  owner: string;
  name: string;
}

// A type is known by who declares one of its methods, which holds through
// aliases, subtypes, intersections and `Readonly`.
const TELLING_METHODS = ["isOk", "isSome", "tryProcess"];
const KIND_OF_OWNER = new Map<string, Kind>([
  ["OptionMethods", "Option"],
  ["ResultMethods", "Result"],
  ["AsyncResultMethods", "AsyncResult"],
  ["Iter", "Iter"],
  ["AsyncIter", "AsyncIter"],
]);

/** A node and all below it. Not by recursion: a chain of `+` can be deep. */
export function nodesIn(root: TS.Node): TS.Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((it) => void nodes.push(it));
  return nodes;
}

/** Answers the rules' questions about the types in one program. */
export class Types {
  /** The compiler that made the program: its enums differ between versions. */
  readonly ts: typeof TS;
  readonly checker: TS.TypeChecker;
  readonly isOchreFile: (path: string) => boolean;

  constructor(ts: typeof TS, program: TS.Program) {
    this.ts = ts;
    this.checker = program.getTypeChecker();
    this.isOchreFile = ochreFileTest(ts);
  }

  /** The types that an expression may have. */
  at(node: TS.Node): readonly TS.Type[] {
    return this.alternatives(this.checker.getTypeAtLocation(node));
  }

  /** The members of a union. A type parameter stands for its constraint. */
  alternatives(type: TS.Type): readonly TS.Type[] {
    const bound = this.checker.getBaseConstraintOfType(type) ?? type;
    return bound.isUnion() ? bound.types : [bound];
  }

  /** What `await` may give for a type. */
  awaited(type: TS.Type): readonly TS.Type[] {
    return this.alternatives(this.checker.getAwaitedType(type) ?? type);
  }

  isThenable(type: TS.Type): boolean {
    return type.getProperty("then") !== undefined;
  }

  /** Whether a type is a result, or gives one when it is awaited. */
  givesResult(type: TS.Type): boolean {
    return this.awaited(type).some((it) => this.kindOf(it) === "Result");
  }

  kindOf(type: TS.Type): Kind | undefined {
    for (const name of TELLING_METHODS) {
      const member = this.#memberOf(type.getProperty(name));
      if (member) return KIND_OF_OWNER.get(member.owner);
    }
    return undefined;
  }

  /** The method of Ochre that an expression calls, by whatever name. */
  methodCalledBy(node: TS.Node): Member | undefined {
    if (!this.ts.isCallExpression(node)) return undefined;
    const callee = this.checker.getTypeAtLocation(node.expression);
    // The methods of a union are a union.
    const [method] = this.alternatives(callee.getNonNullableType());
    return this.#memberOf(method.getSymbol());
  }

  /** The other places in its file where a name means the same. */
  mentionsOf(name: TS.Identifier): TS.Node[] {
    const { ts, checker } = this;
    const symbolAt = (node: TS.Node) =>
      ts.isShorthandPropertyAssignment(node.parent)
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node);
    const symbol = symbolAt(name);
    return nodesIn(name.getSourceFile()).filter((node) =>
      node !== name && ts.isIdentifier(node) && node.text === name.text &&
      symbolAt(node) === symbol
    );
  }

  /** What is assigned to a name at this mention of it. */
  assignedAt(mention: TS.Node): TS.Expression | undefined {
    const { ts } = this;
    const { parent } = mention;
    return ts.isBinaryExpression(parent) && parent.left === mention &&
        parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
      ? parent.right
      : undefined;
  }

  /** Whether Ochre declares a symbol. */
  isOchres(symbol: TS.Symbol | undefined): boolean {
    return symbol?.declarations?.some((declaration) =>
      this.isOchreFile(declaration.getSourceFile().fileName)
    ) ?? false;
  }

  #memberOf(symbol: TS.Symbol | undefined): Member | undefined {
    const { ts } = this;
    const owner = symbol?.declarations?.[0]?.parent;
    if (!owner || !this.isOchres(symbol)) return undefined;
    const isNamed = ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner);
    return isNamed && owner.name
      ? { owner: owner.name.text, name: symbol.name }
      : undefined;
  }
}
