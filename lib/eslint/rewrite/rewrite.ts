import type { Ladder } from "../analysis/ladders.js";
import { type Range, startOf, type Variable } from "../analysis/source.js";
import { checkDirectives, looseComments } from "./comments.js";
import type { File } from "./file.js";
import { functionText } from "./functions.js";
import { Imports } from "./imports.js";
import { type Choice, chooseKeys } from "./keys.js";
import { parametersFor } from "./parameters.js";
import { cut as cutUp, type Cut } from "./pieces.js";
import { casesName, firstStatementOf, isWholeFunction, nameOf, replaceable } from "./placement.js";
import { registrations } from "./registrations.js";
import { type Site, siteOf } from "./site.js";
import { type Edit, MAX_WIDTH, moved, startWithComments, styleOf } from "./style.js";
import { endingOf } from "./typing/ending.js";
import { type Signature, signatureFor } from "./typing/signature.js";
import { checkWorth } from "./worth.js";

/** All that has been decided about one rewrite. */
export interface Job extends Site {
  readonly cut: Cut;
  readonly choices: readonly Choice[];
  readonly parameters: readonly Variable[];
  /** Only TypeScript has one. */
  readonly signature: Signature | undefined;
  readonly imports: Imports;
}

/** The expression that makes the generic. It has a `name` if it takes a function's place. */
function genericText(job: Job, loose: readonly Range[][], name: string | undefined): string {
  const { cut, choices, parameters, signature, file } = job;
  const { newline, indent, quote } = styleOf(file);
  const comments = loose.map((ranges) => ranges.map((range) => moved(range, indent, file)));
  const steps = choices.map((choice, at) => ({
    choice,
    piece: cut.handlers[at]!,
    comments: comments[at]!,
  }));
  const ending = signature && endingOf(job);

  const on = parameters.indexOf(job.subject);
  const options = [name && `name: ${quote(name)}`, on && `on: ${on}`].filter(Boolean).join(", ");
  const argumentsAt = (depth: string): string[] =>
    [
      // In JavaScript the fallback's parameters are the generic's only signature.
      !ending?.hasNoFallback &&
        functionText(cut.fallback, depth, job, ending, !!name && !signature),
      options && `{ ${options} }`,
    ].filter((text) => typeof text === "string" && text) as string[];

  const lines = (texts: readonly string[]): string =>
    texts.map((text) => newline + indent + text).join("");
  const callee = job.imports.use("singledispatch") + (signature ? `<${signature.text}>` : "");
  const notes = comments[choices.length]!;
  const inLine = argumentsAt("").join(", ");
  const isSpread =
    notes.length ||
    (!ending?.hasNoFallback &&
      (inLine.includes("\n") || `const ${name} = ${callee}(${inLine})`.length > MAX_WIDTH));
  const list = isSpread
    ? lines([...notes, ...argumentsAt(indent).map((text) => `${text},`)]) + newline
    : inLine;
  return `${callee}(${list})${lines([...registrations(steps, indent, job), ...(ending?.isExhaustive ? [".exhaustive()"] : [])])}`;
}

/** What stands in the ladder's place, where its function stays. */
function callEdit({ cut, parameters, file }: Job, name: string): Edit {
  const call = `${name}(${parameters.map((one) => one.name).join(", ")})`;
  const { semicolon } = styleOf(file);
  const gap = /[\w$]/.test(file.source.code.text[cut.range[0] - 1]!) ? " " : "";
  const text = {
    expression: call,
    statement: call + semicolon,
    return: `return ${call}${semicolon}`,
  }[cut.form];
  return { range: cut.range, text: gap + text };
}

/** The edits that turn a ladder into a generic. Throws a `Refusal` unless that is safe, and worth it. */
export function rewrite(ladder: Ladder, file: File): Edit[] {
  const site = siteOf(ladder, file);
  const cut = cutUp(ladder, file);
  const top = firstStatementOf(site);
  const choices = chooseKeys(ladder.rungs, startOf(top), file);
  const isWhole = isWholeFunction(site, cut);
  checkWorth(site, choices, isWhole);
  const replaced = isWhole ? replaceable(site, cut) : undefined;
  const parameters = parametersFor(site, cut, !!replaced);
  const signature = file.isTypeScript ? signatureFor(site, cut, parameters, !!replaced) : undefined;
  const job: Job = { ...site, cut, choices, parameters, signature, imports: new Imports(file) };
  const loose = looseComments(job);
  checkDirectives(job, loose, isWhole);

  const { newline, semicolon } = styleOf(file);
  const ownName = nameOf(site.owner) ?? site.subject.name;
  const name = replaced ? ownName : casesName(ownName, file);
  const text = `const ${name} = ${genericText(job, loose, replaced && name)}${semicolon}`;
  const edits = job.imports.edits(startOf(top));
  if (replaced) return [...edits, { range: replaced.range!, text }];
  const start = startWithComments(top, file);
  // Two insertions at one place are one edit, so that their order is certain.
  const before = edits[0]?.range[0] === start ? edits.shift()!.text : "";
  return [
    ...edits,
    { range: [start, start], text: before + text + newline + newline },
    callEdit(job, name),
  ];
}
