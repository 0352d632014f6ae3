// Cuts a function into the pieces of code that become its handlers and its fallback.
import type * as ES from "estree";
import { exits, type Rung } from "../analysis/chains.js";
import {
  endOf,
  isFunction,
  isInside,
  type Node,
  parentOf,
  type Range,
  startingIn,
  startOf,
} from "../analysis/nodes.js";
import type { File } from "./file.js";
import { refuse } from "./refusal.js";
import type { Site } from "./site.js";
import { endWithComments } from "./style.js";

export interface Piece {
  /** Statements, or for a ternary one expression. */
  readonly nodes: readonly Node[];
  /** Their text, with the comments that belong to them and without braces. */
  readonly range: Range;
  /** The `break`s that leave the ladder's own `switch`. */
  readonly breaks: readonly Node[];
  readonly hasResult: boolean;
}

/** The most characters in a fallback, which is written above the handlers. */
const MAX_FALLBACK = 300;

const isExpression = (node: Node): boolean => !/(Statement|Declaration)$/.test(node.type);
const takesBreak = ({ type }: Node): boolean =>
  /^(For|While|DoWhile|Switch)\w*Statement/.test(type);
const hasOwnThis = (node: Node): boolean =>
  /^(Function|StaticBlock|PropertyDefinition)/.test(node.type) &&
  !("computed" in node && node.computed);

/** Each piece becomes a function of its own, so it must keep the names that it declares to itself. */
function checkNames(range: Range, { source, declarations }: File): void {
  for (const { node, variable } of startingIn(source.uses, range)) {
    if (!variable && (node.name === "eval" || node.name === "arguments")) refuse("bound");
  }
  for (const { variable } of startingIn(declarations, range)) {
    const places = [...variable.identifiers, ...variable.references.map((one) => one.identifier)];
    if (!places.every((one) => isInside(one, range))) refuse("declares");
  }
}

function pieceOf(nodes: readonly Node[], range: Range, file: File): Piece {
  checkNames(range, file);
  const breaks: Node[] = [];
  let hasResult = nodes.some(isExpression);
  for (const node of startingIn(file.notable, range)) {
    const around: Node[] = [];
    for (let one = parentOf(node); isInside(one, range); one = parentOf(one)) around.push(one);
    const isOwn = !around.some(isFunction);
    const isBound =
      node.type === "ThisExpression" || /^(<this\b|new\.target)/.test(file.source.textOf(node));
    if (isBound && !around.some(hasOwnThis)) refuse("bound");
    // Outside strict mode, a function in a block is also a variable of the function around it.
    if (node.type === "FunctionDeclaration" && isOwn && file.format === "require") {
      refuse("declares");
    }
    hasResult ||= node.type === "ReturnStatement" && isOwn;
    if (node.type === "BreakStatement" && !node.label && !around.some(takesBreak)) {
      breaks.push(node);
    }
  }
  return { nodes, range, breaks, hasResult };
}

/** `after` is where the code before it ends, with the comments on that line. */
function bodyOf(nodes: readonly Node[], file: File, after = 0): Piece {
  const [first, other] = nodes;
  if (!first) return pieceOf([], [0, 0], file);
  if (isExpression(first)) return pieceOf(nodes, first.range!, file);
  if (first.type === "BlockStatement" && (!other || other.type === "BreakStatement")) {
    return pieceOf(first.body, [startOf(first) + 1, endOf(first) - 1], file);
  }
  const start = startOf(file.source.code.getCommentsBefore(first)[0] ?? first);
  return pieceOf(nodes, [Math.max(start, after), endWithComments(nodes.at(-1)!, file)], file);
}

/** A last `break` cannot be reached if the piece has returned or thrown by then. */
export const mayBreak = ({ nodes, breaks }: Piece): boolean =>
  breaks.some((one) => one !== nodes.at(-1) || !nodes.slice(0, -1).some(exits));
export const mayRunOn = (piece: Piece): boolean =>
  mayBreak(piece) || !piece.nodes.some((one) => isExpression(one) || exits(one));

/** The body of `default`, provided that each case is a rung with an end of its own. */
function defaultOf({ cases }: ES.SwitchStatement, rungs: readonly Rung[]): Node[] | undefined {
  const isShared = (one: ES.SwitchCase, at: number): boolean =>
    !one.test &&
    ((!one.consequent.length && at < cases.length - 1) || cases[at - 1]?.consequent.length === 0);
  const fallsThrough = ({ consequent }: ES.SwitchCase): boolean =>
    consequent.length > 0 && !consequent.some(exits);
  if (cases.some(isShared) || cases.slice(0, -1).some(fallsThrough)) refuse("fallThrough");
  const ends = cases.filter((one) => one.test && (one.consequent.length || one === cases.at(-1)));
  if (ends.length > rungs.length) refuse("noKey");
  return cases.find(({ test }) => !test)?.consequent;
}

/** One piece for each rung, and then the fallback. */
export function piecesOf(rungs: readonly Rung[], { owner, file }: Site): Piece[] {
  const { node, head } = rungs.at(-1)!;
  const { alternate } = node as ES.IfStatement;
  const otherwise =
    head.type === "SwitchStatement" ? defaultOf(head, rungs) : alternate && [alternate];
  const statements: Node[] = owner.body.type === "BlockStatement" ? owner.body.body : [];
  const rest = statements.filter((one) => startOf(one) >= endOf(head));
  const handlers = rungs.map((rung) => bodyOf([rung.node.consequent].flat(), file));
  if (rest.length && (otherwise || handlers.some(mayRunOn))) refuse("mixedEnds");
  const fallback = otherwise
    ? bodyOf(otherwise, file)
    : bodyOf(rest, file, endWithComments(head, file));
  if (file.source.textOf(fallback).replace(/\s+/g, " ").length > MAX_FALLBACK) {
    refuse("longFallback");
  }
  return [...handlers, fallback];
}

/** The expression that a piece returns, if it does nothing else. */
export function resultOf({ nodes: [only, other] }: Piece): Node | null | undefined {
  if (!only || other) return undefined;
  return only.type === "ReturnStatement" ? only.argument : isExpression(only) ? only : undefined;
}
