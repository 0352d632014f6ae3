// A file, and what its names refer to.
import type { Scope, SourceCode } from "eslint";
import type * as ES from "estree";
import { endOf, memoized, type Node, type Range, startOf } from "./nodes.js";

export type Variable = Scope.Variable;

/** Whether a variable keeps the value that its one declaration gives it. */
export const isConstant = memoized(
  (variable: Variable): boolean =>
    variable.defs.length === 1 && variable.references.every((one) => !one.isWrite() || one.init),
);

/** What a variable is declared as: the function, class or type itself, or else its first value. */
export function valueOf(variable: Variable | undefined): Node | undefined {
  const definition = variable?.defs[variable.defs.length - 1];
  if (!definition || definition.type === "Parameter") return undefined;
  const node: Node = definition.node;
  if (node.type !== "VariableDeclarator") return node;
  return (node.id.type === "Identifier" && node.init) || undefined;
}

export function isTopLevel(variable: Variable): boolean {
  return variable.scope.block.type === "Program";
}

/** A name where it is used, and the variable that it means. A global has none. */
export interface Use {
  readonly range: Range;
  readonly node: ES.Identifier;
  readonly variable: Variable | undefined;
  readonly isWrite: boolean;
}

/** A file, with its names resolved. */
export class Source {
  /** In the order of the source. */
  readonly uses: readonly Use[];
  private readonly variables: ReadonlyMap<Node, Variable | undefined>;

  constructor(readonly code: SourceCode) {
    this.uses = code.scopeManager.scopes
      .flatMap(({ references }) => references)
      .map((reference): Use => {
        const node = reference.identifier as ES.Identifier;
        const variable = reference.resolved?.defs.length
          ? outermost(reference.resolved)
          : undefined;
        return { range: node.range!, node, variable, isWrite: reference.isWrite() };
      })
      .sort((a, b) => startOf(a) - startOf(b));
    this.variables = new Map(this.uses.map(({ node, variable }) => [node, variable]));
  }

  variableOf(node: Node): Variable | undefined {
    return this.variables.get(node);
  }

  /** Whether the node is this global, and no variable that shadows it. */
  isGlobal(node: Node, name: string): boolean {
    return node.type === "Identifier" && node.name === name && !this.variableOf(node);
  }

  textOf(node: { range?: Range | undefined }): string {
    return this.code.text.slice(startOf(node), endOf(node));
  }
}

/** Inside a class declaration its name is a second variable, which stands for the first. */
function outermost(variable: Variable): Variable {
  const { scope, name } = variable;
  const outer = scope.block.type === "ClassDeclaration" && scope.upper?.set.get(name);
  return outer && outer.defs[0]?.node === scope.block && isConstant(outer) ? outer : variable;
}
