import { join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { CHECKOUT } from "./packaging-project.js";

const ENTRIES = ["src/index.ts", "src/testing/index.ts"].map((path) => join(CHECKOUT, path));

test("every public name, and every member of one, has a doc comment", () => {
  const { config } = ts.readConfigFile(join(CHECKOUT, "tsconfig.json"), ts.sys.readFile);
  const program = ts.createProgram(ENTRIES, ts.parseJsonConfigFileContent(config, ts.sys, CHECKOUT).options);
  const checker = program.getTypeChecker();

  const isPublic = (symbol: ts.Symbol) =>
    (symbol.declarations ?? []).some(
      (node) =>
        !node.getSourceFile().isDeclarationFile &&
        !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
        !/^\s*\/\*\*\s*@internal/.test(node.getFullText()),
    ) && !/^(#|__)/.test(symbol.name);
  const membersOf = (symbol: ts.Symbol) =>
    [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)].flatMap((type) => type.getProperties());

  const exported = ENTRIES.flatMap((path) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!),
  ).map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const names = exported.flatMap((owner) => [
    { name: owner.name, symbol: owner },
    ...membersOf(owner).map((symbol) => ({ name: `${owner.name}.${symbol.name}`, symbol })),
  ]);
  const checked = names.filter(({ symbol }) => isPublic(symbol));
  expect(checked.map(({ name }) => name)).toEqual(expect.arrayContaining(["Session.create", "DataFrame.join"]));

  const bare = checked
    .filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0)
    .map(({ name, symbol }) => `${relative(CHECKOUT, symbol.declarations![0].getSourceFile().fileName)}: ${name}`);
  expect([...new Set(bare)].sort()).toEqual([]);
});
