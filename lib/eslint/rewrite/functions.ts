// Writes a piece of a ladder as a function.
import { isInside, startingIn } from "../analysis/nodes.js";
import type { Job } from "./job.js";
import { type Piece, resultOf } from "./pieces.js";
import { type Edit, moved, styleOf } from "./style.js";
import { resultAnnotation } from "./typing/handlers.js";

/** The parameters up to the last that is used. An unused one before it is marked as such. */
function parameterList({ range }: Piece, job: Job, annotation: string): string {
  const { parameters, file } = job;
  // In JavaScript the fallback's parameters are the generic's only signature.
  const takesAll = !file.isTypeScript && range === job.fallback.range;
  const uses = startingIn(file.source.uses, range);
  const used = new Set(uses.map(({ variable }) => variable?.defs[0]!.name));
  // Some parsers do not count the name in a JSX tag as a use.
  const tags = startingIn(file.notable, range).map(
    (one) => /^<([\w$]+)/.exec(file.source.textOf(one))?.[1],
  );
  const isUsed = parameters.map(({ defs, name }) => used.has(defs[0]!.name) || tags.includes(name));
  const declared = startingIn(file.declarations, range).map(({ variable }) => variable);
  const names = new Set(
    [...uses.map(({ node }) => node), ...declared, ...parameters].map(({ name }) => name),
  );
  return parameters
    .slice(0, takesAll ? Infinity : isUsed.lastIndexOf(true) + 1)
    .map((one, at) => {
      if (isUsed[at]) return one.name + (one === job.subject ? annotation : "");
      let name = one.name;
      const isFree = name.startsWith("_") && !declared.some((other) => other.name === name);
      while (!isFree && names.has(name)) name = `_${name}`;
      names.add(name);
      return name;
    })
    .join(", ");
}

/** `indent` is what its first line has, and `subject` the annotation of that parameter. */
export function functionText(piece: Piece, indent: string, job: Job, subject = ""): string {
  const { file } = job;
  const { newline, indent: unit, semicolon } = styleOf(file);
  const result = job.signature ? resultAnnotation(piece, job, job.signature.result) : "";
  const head = `(${parameterList(piece, job, subject)})${result} =>`;
  const sole = resultOf(piece);
  if (sole && startingIn(file.comments, piece.range).every((one) => isInside(one, sole.range!))) {
    // After `return (`, its later lines are no deeper than its first.
    const isOnOwnLine = sole.loc!.start.line > piece.nodes[0]!.loc!.start.line;
    const text = moved(sole.range!, isOnOwnLine ? indent + unit : indent, file);
    return `${head} ${text.startsWith("{") || sole.type === "SequenceExpression" ? `(${text})` : text}`;
  }
  const breaks = piece.breaks.map((node): Edit => ({
    range: node.range!,
    text: node === piece.nodes.at(-1) ? "" : `return${semicolon}`,
  }));
  const body = moved(piece.range, indent + unit, file, breaks);
  return body ? `${head} {${newline}${indent}${unit}${body}${newline}${indent}}` : `${head} {}`;
}
