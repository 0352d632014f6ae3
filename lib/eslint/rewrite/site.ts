// The function that a ladder is all of, and whether a generic can stand in its place.
import type * as ES from "estree";
import type { Ladder } from "../analysis/ladders.js";
import {
  type FunctionNode,
  isFunction,
  memoized,
  type Node,
  parentOf,
  startingIn,
  startOf,
  topOf,
} from "../analysis/nodes.js";
import { isConstant, isTopLevel, type Variable } from "../analysis/source.js";
import type { File } from "./file.js";
import { refuse } from "./refusal.js";

export interface Site {
  readonly file: File;
  readonly owner: FunctionNode;
  /** The function's declaration, without its `export`. The generic replaces this. */
  readonly declaration: Node;
  readonly variable: Variable;
  readonly parameters: readonly Variable[];
  readonly subject: Variable;
}

const MAX_PARAMETERS = 4;

/** What a top-level statement declares, exported or not. */
function declaredIn(statement: Node): Node {
  return ("declaration" in statement && (statement.declaration as Node | null)) || statement;
}

type Part = { type: string; decorators?: unknown[]; computed?: boolean; static?: boolean };
const runs = ({ type, decorators, computed, static: isStatic }: Part): unknown =>
  decorators?.length || computed || type === "StaticBlock" || (isStatic && !/Method/.test(type));

/** Whether a top-level statement only defines things, and runs none of them. */
function isDormant(statement: Node): boolean {
  const node = declaredIn(statement);
  if (node.type === "VariableDeclaration") {
    return node.declarations.every(({ init }) => !init || isFunction(init));
  }
  if (node.type === "ClassDeclaration") {
    return node.superClass?.type !== "CallExpression" && ![node, ...node.body.body].some(runs);
  }
  return isFunction(node) || /^(Import|Export|TS(Declare|Interface|TypeAlias))/.test(node.type);
}

/** The functions that the file may call as it loads, before it has reached their declarations. */
const calledEarly = memoized(({ program, source }: File): ReadonlySet<Node> => {
  const [early, reached] = [new Set<Node>(), new Set<Node>()];
  for (const running of (program.body as Node[]).filter((one) => !isDormant(one))) {
    const waiting = [running];
    for (const statement of waiting) {
      if (reached.has(statement)) continue;
      reached.add(statement);
      if (startOf(statement) > startOf(running)) early.add(declaredIn(statement));
      for (const { variable } of startingIn(source.uses, statement.range!)) {
        const top = variable && isTopLevel(variable) && topOf(variable.defs.at(-1)!.name);
        if (top && isDormant(top)) waiting.push(top);
      }
    }
  }
  return early;
});

/** The function whose body begins with a node, or is nothing but that expression. */
function functionOpenedBy(node: Node): Node | undefined {
  if (parentOf(node).type === "ArrowFunctionExpression") return parentOf(node);
  const isExpression = node.type === "ConditionalExpression";
  const statement = isExpression ? parentOf(node) : node;
  const block = parentOf(statement) as ES.BlockStatement;
  if (isExpression && (statement.type !== "ReturnStatement" || block.body?.[1])) return undefined;
  return block.body?.[0] === statement ? parentOf(block) : undefined;
}

/** A generic is a constant and no constructor, and lacks the function's properties and source text. */
function isPlain(owner: FunctionNode, variable: Variable): boolean {
  const parents = variable.references.map(({ identifier }) => parentOf(identifier as Node).type);
  return (
    !owner.async &&
    !owner.generator &&
    owner.params.length <= MAX_PARAMETERS &&
    owner.params.every((one) => one.type === "Identifier" && one.name !== "this") &&
    isConstant(variable) &&
    !/^[A-Z]/.test(variable.name) &&
    !parents.some((type) => /^(New|Member|Class|Binary|TemplateLiteral)/.test(type))
  );
}

export function siteOf({ rungs, subject: place }: Ladder, file: File): Site {
  const { node, head } = rungs[0]!;
  const owner = functionOpenedBy(node.type === "SwitchCase" ? head : node);
  if (!owner || !isFunction(owner)) refuse("partOfFunction");
  const top = topOf(owner);
  const declaration = declaredIn(top);
  const [declarator, other] =
    declaration.type === "VariableDeclaration" ? declaration.declarations : [];
  const isHeld = declarator?.init === owner && !other && !(owner as ES.FunctionExpression).id;
  if ((declaration !== owner && !isHeld) || top.type === "ExportDefaultDeclaration") {
    refuse("partOfFunction");
  }

  const { code } = file.source;
  const variable = code.getDeclaredVariables(declaration)[0]!;
  const parameters = code
    .getDeclaredVariables(owner)
    .filter(({ defs }) => defs[0]!.type === "Parameter");
  const subject = file.source.variableOf(place.root);
  if (place.path.length || !subject || !parameters.includes(subject)) refuse("partOfFunction");
  if (!isPlain(owner, variable)) refuse("notPlain");
  if (!file.format) refuse("script");
  if (calledEarly(file).has(declaration)) refuse("calledEarly");
  return { file, owner, declaration, variable, parameters, subject };
}
