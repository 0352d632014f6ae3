// Writes a piece of a ladder as a function.
import type * as ES from "estree";
import { endOf, isInside, type Node, type Range, startingIn, startOf } from "../analysis/source.js";
import { isDeadBreak, type Piece } from "./pieces.js";
import type { Job } from "./rewrite.js";
import { type Edit, moved, styleOf } from "./style.js";

/** What TypeScript adds to a function. */
export interface Annotations {
  /** Text after the subject's name, and after the parameters. */
  readonly subject?: string | undefined;
  readonly result?: string | undefined;
  readonly edits?: readonly Edit[] | undefined;
  /** Whether it must say `undefined` where it has no statement, or had a `break`. */
  readonly saysUndefined?: boolean;
}

/** The parameters up to the last that is used. An unused one before it is marked as such. */
function parameterList({ range }: Piece, job: Job, annotation: string, takesAll: boolean): string {
  const { parameters, file } = job;
  const uses = startingIn(file.source.uses, range);
  const used = new Set(uses.map(({ variable }) => variable));
  const names = new Set([
    ...uses.map(({ node }) => node.name),
    ...startingIn(file.declarations, range).map(({ variable }) => variable.name),
    ...parameters.map(({ name }) => name),
  ]);
  const count = takesAll ? Infinity : parameters.map((one) => used.has(one)).lastIndexOf(true) + 1;
  return parameters
    .slice(0, count)
    .map((one) => {
      if (used.has(one)) return one.name + (one === job.subject ? annotation : "");
      let name = one.name.startsWith("_") ? one.name : `_${one.name}`;
      while (name !== one.name && names.has(name)) name = `_${name}`;
      return name;
    })
    .join(", ");
}

/** The expression that a piece returns, if it does nothing else and has no comment beside it. */
function soleResult({ nodes, range }: Piece, { cut, file }: Job): Node | undefined {
  const [only, other] = nodes;
  if (cut.form === "expression") return only;
  const result = only?.type === "ReturnStatement" && !other ? only.argument : undefined;
  const isBeside = (comment: ES.Comment): boolean =>
    startOf(comment) < startOf(result!) || endOf(comment) > endOf(result!);
  return result && !startingIn(file.comments, range).some(isBeside) ? result : undefined;
}

/** The inside of the braces in `case a: { … } break;`, if no comment stands outside them. */
function blockBefore({ nodes, range }: Piece, { file }: Job): Range | undefined {
  const block = nodes[0]!;
  const isAll =
    nodes.length === 2 &&
    block.type === "BlockStatement" &&
    startingIn(file.comments, range).length === startingIn(file.comments, block.range!).length;
  return isAll ? [startOf(block) + 1, endOf(block) - 1] : undefined;
}

/** `indent` is what its first line has. With `takesAll` it lists even the parameters that it does not use. */
export function functionText(
  piece: Piece,
  indent: string,
  job: Job,
  annotations: Annotations = {},
  takesAll = false,
): string {
  const { file } = job;
  const { newline, indent: unit, semicolon } = styleOf(file);
  const { subject = "", result = "", edits = [], saysUndefined } = annotations;
  const head = `(${parameterList(piece, job, subject, takesAll)})${result} =>`;
  const sole = soleResult(piece, job);
  if (sole) {
    // After `return (`, its later lines are no deeper than its first.
    const isOnOwnLine = sole.loc!.start.line > piece.nodes[0]!.loc!.start.line;
    const text = moved(sole.range!, isOnOwnLine ? indent + unit : indent, file, edits);
    return `${head} ${text.startsWith("{") || sole.type === "SequenceExpression" ? `(${text})` : text}`;
  }
  const last = piece.nodes[piece.nodes.length - 1];
  const exit = `return${saysUndefined ? " undefined" : ""}${semicolon}`;
  const isLeftOut = (node: Node): boolean =>
    (node === last && !saysUndefined) || isDeadBreak(node, piece);
  const range =
    (last && piece.breaks.includes(last) && isLeftOut(last) && blockBefore(piece, job)) ||
    piece.range;
  const breaks = piece.breaks
    .filter((node) => isInside(node, range))
    .map((node): Edit => ({ range: node.range!, text: isLeftOut(node) ? "" : exit }));
  const body = moved(
    range,
    indent + unit,
    file,
    [...edits, ...breaks].sort((a, b) => a.range[0] - b.range[0]),
  );
  if (!body) return `${head} ${saysUndefined ? "undefined" : "{}"}`;
  return `${head} {${newline}${indent}${unit}${body}${newline}${indent}}`;
}
