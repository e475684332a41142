// What dnt, JSR, bundlers and Node 20 need of the source.
import { assertEquals } from "@std/assert";
import ts from "typescript";
import { derivedFields } from "../../scripts/manifest.ts";
import { importsOf, libraryFiles, parse } from "./source.ts";

const isAwait = (node) =>
  ts.isAwaitExpression(node) || ts.isForOfStatement(node) && node.awaitModifier;

const FORBIDDEN = {
  "top-level await": (node) =>
    isAwait(node) && !ts.findAncestor(node, ts.isFunctionLike),
  "import.meta": (node) => ts.isMetaProperty(node) && node.name.text === "meta",
  "using": (node) =>
    ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using,
  "import()": (node) =>
    ts.isCallExpression(node) &&
    node.expression.kind === ts.SyntaxKind.ImportKeyword,
  "declare global": (node) =>
    ts.isModuleDeclaration(node) && node.name.text === "global",
  "/// <reference>": (node) =>
    ts.isSourceFile(node) &&
    node.libReferenceDirectives.length + node.typeReferenceDirectives.length,
  "the Deno global": (node) =>
    ts.isPropertyAccessExpression(node) && node.expression.text === "Deno",
};

function forbiddenIn(node) {
  const found = Object.keys(FORBIDDEN).filter((name) => FORBIDDEN[name](node));
  ts.forEachChild(node, (child) => void found.push(...forbiddenIn(child)));
  return found;
}

Deno.test("The source uses nothing that a build for Node would break", () => {
  const found = libraryFiles.flatMap((path) =>
    forbiddenIn(parse(path)).map((what) => `${path}: ${what}`)
  );
  assertEquals(found, []);
});

Deno.test("Each forbidden construct is noticed", () => {
  const samples = [
    ["await x;", ["top-level await"]],
    ["for await (const x of y) {}", ["top-level await"]],
    ["async function f() { await x; }", []],
    ["f(import.meta.url);", ["import.meta"]],
    ["function f() { using x = y; }", ["using"]],
    ["async function f() { await using x = y; }", ["using"]],
    ["const f = () => import(x);", ["import()"]],
    ["declare global {}", ["declare global"]],
    ['/// <reference lib="dom" />', ["/// <reference>"]],
    ["Deno.cwd();", ["the Deno global"]],
  ];
  for (const [code, expected] of samples) {
    assertEquals(
      forbiddenIn(parse("sample.ts", `${code}\nexport {};`)),
      expected,
    );
  }
});

Deno.test("The source imports only itself and its dependencies", () => {
  const outside = libraryFiles.flatMap(importsOf)
    .filter((path) => !libraryFiles.includes(path))
    .map((specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0]);
  assertEquals(
    new Set(outside),
    new Set(Object.keys(derivedFields().dependencies)),
  );
});
