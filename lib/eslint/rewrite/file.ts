// What a rewrite needs to know of the whole file. Each fact is worked out once.
import type { Rule } from "eslint";
import type * as ES from "estree";
import {
  isFunction,
  isTopLevel,
  type Node,
  parentOf,
  type Range,
  type Source,
  startOf,
  type Variable,
} from "../analysis/source.js";

/** The nodes whose meaning depends on the function, loop or class that they stand in. */
export const NOTABLE =
  "ThisExpression, Super, MetaProperty, PrivateIdentifier, AwaitExpression, YieldExpression, " +
  "ReturnStatement, BreakStatement, ContinueStatement, ForOfStatement[await=true], " +
  "VariableDeclaration, FunctionDeclaration, TemplateLiteral, Literal[raw=/\\n/], JSXText, JSXOpeningElement";

/** Where a node stands. */
export interface Surroundings {
  /** The nearest function. */
  readonly owner: Node | undefined;
  /** The statement of the program that holds it. */
  readonly top: Node;
  readonly isStrict: boolean;
  readonly isInWith: boolean;
}

const hasUseStrict = (statements: readonly Node[]): boolean =>
  statements.some((one) => "directive" in one && one.directive === "use strict");

export class File {
  readonly program: ES.Program;
  readonly comments: readonly ES.Comment[];
  readonly format: "import" | "require" | "import = require" | undefined;
  readonly isTypeScript: boolean;
  readonly isStrict: boolean;
  /** Every name that is declared or used anywhere. */
  readonly names = new Set<string>();
  /** The names that a new top-level variable would clash with, or capture. */
  readonly topNames = new Set<string>();
  readonly topVariables = new Map<string, Variable>();
  /** Each place where a variable is declared, in the order of the source. */
  readonly declarations: { range: Range; variable: Variable }[] = [];
  private readonly surroundings = new Map<Node, Surroundings>();

  constructor(
    readonly source: Source,
    /** The nodes that `NOTABLE` selects, in the order of the source. */
    readonly notable: readonly Node[],
    { filename }: Rule.RuleContext,
  ) {
    const { code } = source;
    this.program = code.ast;
    this.comments = code.getAllComments();
    for (const variable of code.scopeManager.scopes.flatMap(({ variables }) => variables)) {
      if (!variable.defs.length) continue;
      this.names.add(variable.name);
      for (const { name } of variable.defs) {
        this.declarations.push({ range: name.range!, variable });
      }
      if (isTopLevel(variable)) this.topVariables.set(variable.name, variable);
    }
    this.declarations.sort((a, b) => startOf(a) - startOf(b));
    this.isTypeScript =
      /\.[cm]?tsx?$/i.test(filename) ||
      this.declarations.some(
        ({ variable }) => (variable.defs[0]!.name as { typeAnnotation?: unknown }).typeAnnotation,
      );
    for (const { node, variable } of source.uses) if (!variable) this.topNames.add(node.name);
    this.format = this.formatOf(filename.toLowerCase());
    for (const name of this.topVariables.keys()) this.topNames.add(name);
    for (const name of this.topNames) this.names.add(name);
    this.isStrict = !!this.format?.startsWith("import") || hasUseStrict(this.program.body);
  }

  /** ESLint parses every `.js` file as a module by default, so the file's own words come first. */
  private formatOf(filename: string): File["format"] {
    // In a component or a page, the top of the program is not where code can go.
    if (/\.(?![cm]?[jt]sx?$)\w+$/.test(filename)) return undefined;
    const statements = this.program.body as {
      type: string;
      importKind?: string;
      exportKind?: string;
    }[];
    const isOfModule = ({ type, importKind, exportKind }: (typeof statements)[number]): boolean =>
      /^(Import|Export)/.test(type) && (importKind ?? exportKind) !== "type";
    if (statements.some(isOfModule) || /\.m[jt]s$/.test(filename)) return "import";
    const hasEquals = statements.some(({ type }) =>
      /^TS(ExportAssignment|ImportEquals)/.test(type),
    );
    if (hasEquals || filename.endsWith(".cts")) return "import = require";
    const isCommonJS = ["require", "module", "exports"].some((name) => this.topNames.has(name));
    if (
      isCommonJS ||
      filename.endsWith(".cjs") ||
      (this.program.sourceType as string) === "commonjs"
    ) {
      return this.isTypeScript || this.topVariables.has("require") ? undefined : "require";
    }
    return this.program.sourceType === "module" ? "import" : undefined;
  }

  around(node: Node): Surroundings {
    const unknown: Node[] = [];
    let one = node;
    for (; !this.surroundings.has(one) && parentOf(one).type !== "Program"; one = parentOf(one)) {
      unknown.push(one);
    }
    let known = this.surroundings.get(one) ?? {
      owner: undefined,
      top: one,
      isStrict: this.isStrict,
      isInWith: false,
    };
    for (const inner of unknown.reverse()) {
      this.surroundings.set(inner, (known = within(parentOf(inner), known)));
    }
    return known;
  }
}

/** The surroundings of a child of `parent`, given those of `parent`. */
function within(parent: Node, outer: Surroundings): Surroundings {
  if (isFunction(parent)) {
    const isStrict =
      outer.isStrict || (parent.body.type === "BlockStatement" && hasUseStrict(parent.body.body));
    return { ...outer, owner: parent, isStrict };
  }
  if (parent.type === "ClassBody") return { ...outer, owner: undefined, isStrict: true };
  return parent.type === "WithStatement" ? { ...outer, isInWith: true } : outer;
}
