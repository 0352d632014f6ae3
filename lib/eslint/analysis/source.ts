import type { Rule, Scope, SourceCode } from "eslint";
import type * as ES from "estree";

export type Node = ES.Node;
export type Range = readonly [start: number, end: number];
export type Variable = Scope.Variable;
export type FunctionNode =
  ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;

export const startOf = (node: { range?: Range | undefined }): number => node.range![0];
export const endOf = (node: { range?: Range | undefined }): number => node.range![1];
export const parentOf = (node: Node): Node => (node as Rule.Node).parent as Node;

export function isInside(node: { range?: Range | undefined }, [start, end]: Range): boolean {
  return startOf(node) >= start && endOf(node) <= end;
}

export function isFunction(node: Node): node is FunctionNode {
  return /^(Arrow)?Function(Declaration|Expression)$/.test(node.type);
}

/** The items that start in a range, from a list in the order of the source. */
export function startingIn<Item extends { range?: Range | undefined }>(
  items: readonly Item[],
  [start, end]: Range,
): Item[] {
  const firstFrom = (position: number): number => {
    let [low, high] = [0, items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (startOf(items[middle]!) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return items.slice(firstFrom(start), firstFrom(end));
}

/** Makes a function compute its result once for each object. */
export function memoized<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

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

/** Whether the code in a range would lose sight of a variable if it moved to the top level. */
export function isLocalOutside(variable: Variable | undefined, range: Range): boolean {
  return !!variable && !isTopLevel(variable) && !isInside(variable.defs[0]!.name, range);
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
