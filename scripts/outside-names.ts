// Finds the names of properties that are not the library's alone, and so must never be shortened.
import { relative } from "node:path";
import ts from "typescript-6";

/** For each such name, why. */
export type Reasons = Map<string, string>;

/** Calls `visit` for a node and all that is in it, but for what `visit` declines. */
function walk(node: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  if (visit(node) !== false) node.forEachChild((child) => walk(child, visit));
}

function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  return `${relative(process.cwd(), file.fileName)}:${line + 1}`;
}

/** The name of the member that a node declares, in a type, a class or an object. */
function memberDeclaredBy(node: ts.Node): string | undefined {
  const isMember =
    ts.isTypeElement(node) ||
    ts.isClassElement(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent) ||
    (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent));
  return isMember && node.name && ts.isIdentifier(node.name) ? node.name.text : undefined;
}

class Survey {
  readonly reasons: Reasons = new Map();
  private readonly checker: ts.TypeChecker;
  private readonly reached = new Set<ts.Symbol>();

  constructor(private readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  private isOwn(node: ts.Node): boolean {
    return !this.program.isSourceFileDefaultLibrary(node.getSourceFile());
  }

  /** Notes every member in the type of an export, and in each type that it names. */
  notePublic(given: ts.Symbol): void {
    const isAlias = given.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? this.checker.getAliasedSymbol(given) : given;
    if (this.reached.has(symbol)) return;
    this.reached.add(symbol);
    for (const declaration of symbol.declarations?.filter((one) => this.isOwn(one)) ?? []) {
      walk(declaration, (node) => {
        // A function's body is no part of its type, and a value's cast hides what it was made from.
        if (ts.isBlock(node) || ts.isArrowFunction(node)) return false;
        const name = memberDeclaredBy(node);
        if (name) this.reasons.set(name, `users pass or see it (${placeOf(node)})`);
        const type = ts.isTypeReferenceNode(node)
          ? node.typeName
          : ts.isExpressionWithTypeArguments(node) && node.expression;
        const named = type && this.checker.getSymbolAtLocation(type);
        if (named) this.notePublic(named);
        return true;
      });
    }
  }

  noteExports(file: string): void {
    const module = this.checker.getSymbolAtLocation(this.program.getSourceFile(file)!)!;
    for (const symbol of this.checker.getExportsOfModule(module)) this.notePublic(symbol);
  }

  /** Notes what the code reads from a user's value, or shares with the language or the host. */
  noteForeign(files: readonly ts.SourceFile[]): void {
    const { checker } = this;
    const written = new Set<string>();
    const read = new Map<string, ts.Node>();
    const noteUse = (name: ts.Node, holder: ts.Type | undefined, isRead: boolean): void => {
      if (!ts.isIdentifier(name)) return;
      const types = holder?.isUnion() ? holder.types : holder ? [holder] : [];
      const declarations = types.flatMap(
        (type) => checker.getApparentType(type).getProperty(name.text)?.declarations ?? [],
      );
      if (declarations.some((one) => !this.isOwn(one)) || (isRead && !declarations.length)) {
        this.reasons.set(name.text, `it is a member of another's object (${placeOf(name)})`);
      }
      if (isRead) read.set(name.text, name);
      else written.add(name.text);
    };

    const visit = (node: ts.Node): void => {
      if (ts.isPropertyAccessExpression(node)) {
        noteUse(node.name, checker.getTypeAtLocation(node.expression), true);
        if (ts.isBinaryExpression(node.parent) && node.parent.left === node) {
          written.add(node.name.text);
        }
      } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
        if (node.dotDotDotToken) return;
        noteUse(node.propertyName ?? node.name, checker.getTypeAtLocation(node.parent), true);
      } else if (memberDeclaredBy(node) && !ts.isTypeElement(node)) {
        const literal = ts.isObjectLiteralExpression(node.parent) ? node.parent : undefined;
        const { name } = node as ts.NamedDeclaration;
        const wanted = literal && checker.getContextualType(literal);
        noteUse(name!, wanted, false);
        if (
          wanted?.getStringIndexType() ||
          (literal && ts.isElementAccessExpression(literal.parent))
        ) {
          this.reasons.set(name!.getText(), `it is looked up by a string (${placeOf(node)})`);
        }
      }
    };
    for (const file of files) walk(file, visit);
    read.forEach((node, name) => {
      if (written.has(name)) return;
      this.reasons.set(name, `the library reads it, and never sets it (${placeOf(node)})`);
    });
  }
}

/** The names that the library shares with others, given the source files of its entry points. */
export function outsideNames(entries: readonly string[]): Reasons {
  const program = ts.createProgram(entries, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: [],
  });
  const survey = new Survey(program);
  survey.noteForeign(program.getSourceFiles().filter((file) => !file.isDeclarationFile));
  for (const file of entries) survey.noteExports(file);
  return survey.reasons;
}
