// What a rewrite needs to know of the whole file. Each fact is worked out once.
import type { Rule } from "eslint";
import type * as ES from "estree";
import {
  endOf,
  isFunction,
  type Node,
  parentOf,
  type Range,
  type Source,
  startingIn,
  startOf,
  type Variable,
} from "../analysis/source.js";

/** The nodes whose meaning depends on the function, loop or class that they stand in. */
export const NOTABLE =
  "ThisExpression, Super, MetaProperty, PrivateIdentifier, AwaitExpression, YieldExpression, " +
  "ReturnStatement, BreakStatement, ContinueStatement, ForOfStatement[await=true], " +
  "VariableDeclaration, FunctionDeclaration, TemplateLiteral, Literal[raw=/\\n/], JSXText, JSXIdentifier[name='this']";

/** Where a node stands. */
export interface Surroundings {
  /** The nearest function. */
  readonly owner: Node | undefined;
  /** The statement of the program that holds it. */
  readonly top: Node;
  readonly isStrict: boolean;
  readonly isInWith: boolean;
  /** Whether a `catch` or `finally` of its function may run after it. */
  readonly isInTry: boolean;
  /** Whether `this` may not exist yet. */
  readonly isBeforeSuper: boolean;
}

const hasUseStrict = (statements: readonly Node[]): boolean =>
  statements.some((one) => "directive" in one && one.directive === "use strict");

/** The function that a top-level statement declares, and that can so be called before it is reached. */
export function hoistedIn(statement: Node): Node | undefined {
  const declared = "declaration" in statement ? (statement.declaration as Node | null) : statement;
  return declared?.type === "FunctionDeclaration" ? declared : undefined;
}

export class File {
  readonly program: ES.Program;
  readonly comments: readonly ES.Comment[];
  readonly format: "import" | "require" | undefined;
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
  private readonly early: ReadonlySet<Node>;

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
      if (variable.scope.block.type === "Program") this.topVariables.set(variable.name, variable);
    }
    this.declarations.sort((a, b) => startOf(a) - startOf(b));
    this.isTypeScript =
      /\.[cm]?tsx?$/.test(filename) ||
      this.declarations.some(
        ({ variable }) => (variable.defs[0]!.name as { typeAnnotation?: unknown }).typeAnnotation,
      );
    for (const { node, variable } of source.uses) if (!variable) this.topNames.add(node.name);
    this.format = this.formatOf(filename);
    for (const name of this.topVariables.keys()) this.topNames.add(name);
    for (const name of this.topNames) this.names.add(name);
    this.isStrict = this.format === "import" || hasUseStrict(this.program.body);
    this.early = this.findEarly();
  }

  /** ESLint parses every `.js` file as a module by default, so the file's own words come first. */
  private formatOf(filename: string): File["format"] {
    // In a component or a page, the top of the program is not where code can go.
    if (/\.(?![cm]?[jt]sx?$)\w+$/.test(filename)) return undefined;
    if (this.program.body.some(({ type }) => /^(Import|Export)/.test(type))) return "import";
    if (/\.m[jt]s$/.test(filename)) return "import";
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
      isInTry: false,
      isBeforeSuper: false,
    };
    for (const inner of unknown.reverse()) {
      this.surroundings.set(inner, (known = within(parentOf(inner), known)));
    }
    return known;
  }

  /** Whether code in this top-level statement may run before the program has reached it. */
  mayRunEarly(statement: Node): boolean {
    return this.early.has(statement);
  }

  /** Follows the uses of hoisted functions, from the earliest code that could set them off. */
  private findEarly(): Set<Node> {
    const { body } = this.program;
    const early = new Set<Node>();
    const reached = new Set<Node>();
    const follow = (starts: readonly Node[], position: number): void => {
      const waiting = [...starts];
      for (const statement of waiting) {
        if (reached.has(statement)) continue;
        reached.add(statement);
        if (hoistedIn(statement) && position < startOf(statement)) early.add(statement);
        for (const { variable } of startingIn(this.source.uses, [
          startOf(statement),
          endOf(statement),
        ])) {
          const definition = variable?.defs[variable.defs.length - 1];
          if (definition?.type === "FunctionName") waiting.push(this.around(definition.node).top);
        }
      }
    };

    // In an import cycle, another module can call an exported function before this one has begun.
    const isHoistedExport = (one: Node): boolean =>
      one.type.startsWith("Export") &&
      (!!hoistedIn(one) || (one.type === "ExportNamedDeclaration" && !one.declaration));
    if (body.some(mayCloseCycle)) follow((body as Node[]).filter(isHoistedExport), -1);
    for (const one of body) {
      if (!hoistedIn(one) && !isHoistedExport(one)) follow([one], startOf(one));
    }
    return early;
  }
}

function mayCloseCycle(statement: Node): boolean {
  const { source, importKind, exportKind } = statement as {
    source?: ES.Literal | null;
    importKind?: string;
    exportKind?: string;
  };
  if (!source || importKind === "type" || exportKind === "type") return false;
  return !/^(node:|singledispatch($|\/))/.test(String(source.value));
}

/** The surroundings of a child of `parent`, given those of `parent`. */
function within(parent: Node, outer: Surroundings): Surroundings {
  if (isFunction(parent)) {
    const method = parentOf(parent);
    const isDerived =
      method.type === "MethodDefinition" &&
      method.kind === "constructor" &&
      !!(parentOf(parentOf(method)) as ES.Class).superClass;
    return {
      ...outer,
      owner: parent,
      isStrict:
        outer.isStrict || (parent.body.type === "BlockStatement" && hasUseStrict(parent.body.body)),
      isInTry: false,
      isBeforeSuper: parent.type === "ArrowFunctionExpression" ? outer.isBeforeSuper : isDerived,
    };
  }
  if (parent.type === "ClassBody") return { ...outer, owner: undefined, isStrict: true };
  if (parent.type === "TryStatement") return { ...outer, isInTry: true };
  return parent.type === "WithStatement" ? { ...outer, isInWith: true } : outer;
}
