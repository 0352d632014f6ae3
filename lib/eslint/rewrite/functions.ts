// Writes a piece of a ladder as a function.
import type * as ES from "estree";
import { endOf, type Node, startingIn, startOf } from "../analysis/source.js";
import type { Piece } from "./pieces.js";
import type { Job } from "./rewrite.js";
import { type Edit, moved, styleOf } from "./style.js";

/** What TypeScript adds to a function. */
export interface Annotations {
  /** Text after the subject's name, and after the parameters. */
  readonly subject?: string | undefined;
  readonly result?: string | undefined;
  readonly edits?: readonly Edit[] | undefined;
  /** Whether a function with no statement must say `undefined`. */
  readonly hasValue?: boolean;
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
  const { subject = "", result = "", edits = [], hasValue } = annotations;
  const head = `(${parameterList(piece, job, subject, takesAll)})${result} =>`;
  const sole = soleResult(piece, job);
  if (sole) {
    // After `return (`, its later lines are no deeper than its first.
    const isOnOwnLine = sole.loc!.start.line > piece.nodes[0]!.loc!.start.line;
    const text = moved(sole.range!, isOnOwnLine ? indent + unit : indent, file, edits);
    return `${head} ${text.startsWith("{") || sole.type === "SequenceExpression" ? `(${text})` : text}`;
  }
  const last = piece.nodes[piece.nodes.length - 1];
  const exit = `return${hasValue ? " undefined" : ""}${semicolon}`;
  const breaks = piece.breaks.map((node): Edit => ({
    range: node.range!,
    text: node === last && !hasValue ? "" : exit,
  }));
  const body = moved(
    piece.range,
    indent + unit,
    file,
    [...edits, ...breaks].sort((a, b) => a.range[0] - b.range[0]),
  );
  if (!body) return `${head} ${hasValue ? "undefined" : "{}"}`;
  return `${head} {${newline}${indent}${unit}${body}${newline}${indent}}`;
}
