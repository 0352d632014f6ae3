// Cuts a ladder into the pieces of code that become its handlers and its fallback.
import type { Scope } from "eslint";
import type * as ES from "estree";
import { exits, statementAfter } from "../analysis/chains.js";
import type { Ladder } from "../analysis/ladders.js";
import {
  endOf,
  isFunction,
  isInside,
  type Node,
  parentOf,
  type Range,
  startingIn,
  startOf,
} from "../analysis/source.js";
import type { File } from "./file.js";
import { refuse } from "./refusal.js";
import { endWithComments } from "./style.js";

export interface Piece {
  /** Statements, or for a ternary one expression. */
  readonly nodes: readonly Node[];
  /** Their text, with the comments that belong to them and without braces. */
  readonly range: Range;
  /** The `break`s that leave the ladder's own `switch`. */
  readonly breaks: readonly Node[];
  readonly hasReturn: boolean;
}

export interface Cut {
  /** What stands in the ladder's place: a call, `return` and a call, or a call as a statement. */
  readonly form: "expression" | "return" | "statement";
  /** The code that is replaced. */
  readonly range: Range;
  /** One for each rung. */
  readonly handlers: readonly Piece[];
  readonly fallback: Piece;
}

/** The most characters in a fallback. It also keeps many ladders in one function linear. */
const MAX_FALLBACK = 300;

/** The ancestors of a node, up to the edge of a range. */
function ancestorsIn(node: Node, range: Range): Node[] {
  const ancestors: Node[] = [];
  for (let one = parentOf(node); isInside(one, range); one = parentOf(one)) ancestors.push(one);
  return ancestors;
}

function hasOwnThis(node: Node): boolean {
  if (node.type === "PropertyDefinition") return !node.computed;
  return (
    node.type === "StaticBlock" || (isFunction(node) && node.type !== "ArrowFunctionExpression")
  );
}

function isTargetOf(jump: ES.BreakStatement | ES.ContinueStatement, node: Node): boolean {
  if (jump.label) return node.type === "LabeledStatement" && node.label.name === jump.label.name;
  return (
    /^(For|While|DoWhile)/.test(node.type) ||
    (node.type === "SwitchStatement" && jump.type === "BreakStatement")
  );
}

/** Whether a tag is `this`, or may name a local variable. Some parsers do not count that as a use. */
function namesLocal(element: Node, { source }: File): boolean {
  const [, name, dot] = /^<\s*([\w$]*)(\.?)/.exec(source.textOf(element))!;
  if (name === "this") return true;
  const isResolved =
    startingIn(source.uses, [startOf(element), startOf(element) + name!.length + 1]).length > 0;
  let holder: Scope.Scope | null = source.code.getScope(element);
  while (holder && !holder.set.has(name!)) holder = holder.upper;
  return (
    !isResolved && (!!dot || /^[^a-z]/.test(name!)) && !!holder && holder.block.type !== "Program"
  );
}

/** Notes what ties some code to its place, and refuses what a handler could not do. */
export function pieceOf(nodes: readonly Node[], range: Range, file: File, isCase = false): Piece {
  const breaks: Node[] = [];
  let hasReturn = false;
  for (const node of startingIn(file.notable, range)) {
    const isFree = (binds: (ancestor: Node) => boolean): boolean =>
      !ancestorsIn(node, range).some(binds);
    switch (node.type as Node["type"] | "JSXOpeningElement") {
      case "JSXOpeningElement":
        if (namesLocal(node, file)) refuse("bound");
        break;
      case "ReturnStatement":
        hasReturn ||= isFree(isFunction);
        break;
      case "PrivateIdentifier":
        return refuse("bound");
      case "ThisExpression":
      case "Super":
      case "MetaProperty":
        if (!file.source.textOf(node).startsWith("import") && isFree(hasOwnThis)) refuse("bound");
        break;
      case "VariableDeclaration":
        if ((node as ES.VariableDeclaration).kind === "await using" && isFree(isFunction)) {
          refuse("pause");
        }
        break;
      case "FunctionDeclaration":
        // Outside strict mode, a function in a block is also a variable of the function around it.
        if (!file.isStrict && isFree(isFunction)) refuse("declares");
        break;
      case "AwaitExpression":
      case "YieldExpression":
      case "ForOfStatement":
        if (isFree(isFunction)) refuse("pause");
        break;
      case "BreakStatement":
      case "ContinueStatement":
        if (!isFree((ancestor) => isTargetOf(node as ES.BreakStatement, ancestor))) break;
        if (!isCase || node.type !== "BreakStatement" || node.label) refuse("jump");
        breaks.push(node);
    }
  }
  return { nodes, range, breaks, hasReturn };
}

function bodyOf(nodes: readonly Node[], file: File, isCase = false): Piece {
  const [first] = nodes;
  if (!first) return pieceOf([], [0, 0], file);
  if (nodes.length === 1 && first.type === "BlockStatement") {
    return pieceOf(first.body, [startOf(first) + 1, endOf(first) - 1], file, isCase);
  }
  const start = startOf(file.source.code.getCommentsBefore(first)[0] ?? first);
  return pieceOf(nodes, [start, endWithComments(nodes[nodes.length - 1]!, file)], file, isCase);
}

function fallbackOf(nodes: readonly Node[], file: File, isCase = false): Piece {
  if (nodes.length && endOf(nodes[nodes.length - 1]!) - startOf(nodes[0]!) > MAX_FALLBACK) {
    refuse("longFallback");
  }
  return bodyOf(nodes, file, isCase);
}

export function mayComplete({ nodes, breaks }: Piece): boolean {
  return breaks.length > 0 || !nodes.some(exits);
}

/** Whether a `break` closes a piece that has already returned or thrown. */
export function isDeadBreak(node: Node, { nodes }: Piece): boolean {
  return node === nodes[nodes.length - 1] && nodes.slice(0, -1).some(exits);
}

/** Whether the function ends when this statement does. */
function isLastInFunction(statement: Node): boolean {
  return !statementAfter(statement) && isFunction(parentOf(parentOf(statement)));
}

function casesOf({ rungs }: Ladder, head: ES.SwitchStatement): Node[] | undefined {
  const { cases } = head;
  const isShared = (one: ES.SwitchCase, index: number): boolean =>
    !one.test &&
    ((!one.consequent.length && index < cases.length - 1) ||
      cases[index - 1]?.consequent.length === 0);
  const fallsThrough = ({ consequent }: ES.SwitchCase): boolean =>
    consequent.length > 0 && !consequent.some(exits);
  if (cases.some(isShared) || cases.slice(0, -1).some(fallsThrough)) refuse("fallThrough");
  if (
    rungs.length !==
    cases.filter((one, at) => one.test && (one.consequent.length || at === cases.length - 1)).length
  ) {
    refuse("wideTest");
  }
  return cases.find(({ test }) => !test)?.consequent;
}

function cutTernary({ rungs }: Ladder, file: File): Cut {
  const nodes = rungs.map(({ node }) => node as ES.ConditionalExpression);
  const pieceFor = (node: Node): Piece => pieceOf([node], node.range!, file);
  const { alternate } = nodes[nodes.length - 1]!;
  if (endOf(alternate) - startOf(alternate) > MAX_FALLBACK) refuse("longFallback");
  const handlers = nodes.map(({ consequent }) => pieceFor(consequent));
  return { form: "expression", range: nodes[0]!.range!, handlers, fallback: pieceFor(alternate) };
}

export function cut(ladder: Ladder, file: File): Cut {
  const { rungs } = ladder;
  const [first, last] = [rungs[0]!, rungs[rungs.length - 1]!];
  if (first.node.type === "ConditionalExpression") return cutTernary(ladder, file);

  const isSwitch = first.head.type === "SwitchStatement";
  const start = isSwitch ? first.head : first.node;
  const end = first.head === last.head ? start : last.head;
  const { alternate } = last.node as ES.IfStatement;
  const otherwise = isSwitch
    ? casesOf(ladder, first.head as ES.SwitchStatement)
    : alternate && [alternate];
  const handlers = rungs.map(({ node }) =>
    bodyOf([(node as ES.IfStatement | ES.SwitchCase).consequent].flat(), file, isSwitch),
  );
  const fallback = fallbackOf(otherwise ?? [], file, isSwitch);
  const pieces = [...handlers, fallback];
  const upTo = (node: Node): Range => [startOf(start), endWithComments(node, file)];
  const whole = { handlers, fallback, range: upTo(end) };

  if (!pieces.some(({ hasReturn }) => hasReturn)) return { ...whole, form: "statement" };
  if (!pieces.some(mayComplete) || isLastInFunction(end)) return { ...whole, form: "return" };

  // The statements after the ladder must come too, and be the last that the function runs.
  const rest: Node[] = [];
  for (let one = statementAfter(end); one; one = statementAfter(one)) {
    if (endOf(one) - endOf(end) > MAX_FALLBACK) refuse("longFallback");
    rest.push(one);
  }
  const final = rest[rest.length - 1];
  const isTail = final && (rest.some(exits) || isLastInFunction(final));
  if (!isTail || otherwise || handlers.some(mayComplete)) refuse("mixedEnds");
  const tail = bodyOf(rest, file);
  // A comment on the ladder's last line belongs to its last rung.
  const range: Range = [Math.max(tail.range[0], endWithComments(end, file)), tail.range[1]];
  return { ...whole, form: "return", range: upTo(final), fallback: { ...tail, range } };
}
