// What a rewrite needs to know of the whole file. Each fact is worked out once.
import type * as ES from "estree";
import { type Node, type Range, startOf } from "../analysis/nodes.js";
import { isTopLevel, type Source, type Variable } from "../analysis/source.js";

/** The nodes that mean something else in another function, and the strings that span lines. */
export const NOTABLE =
  "ThisExpression, MetaProperty, ReturnStatement, BreakStatement, FunctionDeclaration, " +
  "TemplateLiteral, Literal[raw=/\\n/], JSXText, JSXOpeningElement";

export class File {
  readonly program: ES.Program;
  readonly comments: readonly ES.Comment[];
  readonly format: "import" | "require" | undefined;
  readonly isTypeScript: boolean;
  /** The names that a new top-level variable would clash with, or capture. */
  readonly topNames = new Set<string>();
  readonly topVariables = new Map<string, Variable>();
  /** Each place where a variable is declared, in the order of the source. */
  readonly declarations: { range: Range; variable: Variable }[] = [];

  constructor(
    readonly source: Source,
    /** The nodes that `NOTABLE` selects, in the order of the source. */
    readonly notable: readonly Node[],
    filename: string,
  ) {
    const { code } = source;
    this.program = code.ast;
    this.comments = code.getAllComments();
    this.isTypeScript = /\.[cm]?tsx?$/.test(filename);
    for (const variable of code.scopeManager.scopes.flatMap(({ variables }) => variables)) {
      for (const { name } of variable.defs) {
        this.declarations.push({ range: name.range!, variable });
        this.isTypeScript ||= !!(name as { typeAnnotation?: unknown }).typeAnnotation;
        if (isTopLevel(variable)) this.topVariables.set(variable.name, variable);
      }
    }
    this.declarations.sort((a, b) => startOf(a) - startOf(b));
    for (const { node, variable } of source.uses) if (!variable) this.topNames.add(node.name);
    this.format = this.formatOf(filename);
    for (const name of this.topVariables.keys()) this.topNames.add(name);
  }

  /** ESLint parses every `.js` file as a module by default, so the file's own words come first. */
  private formatOf(filename: string): File["format"] {
    // In a component or a page, the top of the program is not where code can go.
    if (/\.(?![cm]?[jt]sx?$)\w+$/.test(filename)) return undefined;
    const { body, sourceType } = this.program;
    const isOfModule = (one: { type: string; importKind?: string; exportKind?: string }): boolean =>
      /^(Import|Export)/.test(one.type) && (one.importKind ?? one.exportKind) !== "type";
    if (body.some(isOfModule) || /\.m[jt]s$/.test(filename)) return "import";
    const isCommonJS =
      ["require", "module", "exports"].some((name) => this.topNames.has(name)) ||
      body.some(({ type }) => /^TS(ExportAssignment|ImportEquals)/.test(type)) ||
      /\.c[jt]s$/.test(filename) ||
      (sourceType as string) === "commonjs";
    if (!isCommonJS) return sourceType === "module" ? "import" : undefined;
    return this.isTypeScript || this.topVariables.has("require") ? undefined : "require";
  }
}
