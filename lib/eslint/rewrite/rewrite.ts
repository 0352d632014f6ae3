import type { Ladder } from "../analysis/ladders.js";
import { startOf } from "../analysis/nodes.js";
import { looseComments } from "./comments.js";
import type { File } from "./file.js";
import { functionText } from "./functions.js";
import { Imports } from "./imports.js";
import type { Job } from "./job.js";
import { keysOf } from "./keys.js";
import { piecesOf } from "./pieces.js";
import { chainLines } from "./registrations.js";
import { siteOf } from "./site.js";
import { type Edit, MAX_WIDTH, styleOf } from "./style.js";
import { endingOf } from "./typing/ending.js";
import { checkFallback } from "./typing/handlers.js";
import { signatureOf } from "./typing/signature.js";
import { checkWorth } from "./worth.js";

function read(ladder: Ladder, file: File): Job {
  const site = siteOf(ladder, file);
  const pieces = piecesOf(ladder.rungs, site);
  const keys = keysOf(ladder.rungs, startOf(site.declaration), file);
  const steps = ladder.rungs.map((rung, at) => ({ rung, keys: keys[at]!, piece: pieces[at]! }));
  const signature = file.isTypeScript ? signatureOf(site) : undefined;
  return { ...site, steps, fallback: pieces.at(-1)!, signature };
}

/** The declaration, as far as the bracket that opens the arguments of `singledispatch`. */
function openingOf({ variable, signature }: Job, on: number, imports: Imports): string {
  const call = imports.use("singledispatch") + (signature ? `<${signature.text}>(` : "(");
  if (!signature?.needsAnnotation) return `const ${variable.name} = ${call}`;
  const marked = on ? `(${signature.text}) & ${imports.use("On", "type ")}<${on}>` : signature.text;
  return `const ${variable.name}: ${imports.use("Generic", "type ")}<${marked}> = ${call}`;
}

/** The edits that turn a function into a generic. Throws a `Refusal` unless that is safe, and worth it. */
export function rewrite(ladder: Ladder, file: File): Edit[] {
  const job = read(ladder, file);
  const { signature, fallback, declaration } = job;
  checkWorth(job);
  const ending = signature && endingOf(job, signature);
  if (signature && !ending) checkFallback(job, signature);

  const { newline, indent, quote, semicolon } = styleOf(file);
  const lines = (texts: string[]): string => texts.map((one) => newline + indent + one).join("");
  const comments = looseComments(job);
  const notes = comments.at(-1)!;
  const imports = new Imports(file);
  const on = job.parameters.indexOf(job.subject);
  const opening = openingOf(job, on, imports);
  const options = `{ name: ${quote(job.variable.name)}${on ? `, on: ${on}` : ""} }`;
  let list = ending ? options : `${functionText(fallback, "", job)}, ${options}`;
  if (!ending && (notes.length || list.includes("\n") || (opening + list).length >= MAX_WIDTH)) {
    list = lines([...notes, `${functionText(fallback, indent, job)},`, `${options},`]) + newline;
  }
  const chain = [
    ...chainLines(job, comments, imports),
    ...(ending ? [...notes, ".exhaustive()"] : []),
  ];
  const text = `${opening}${list})${lines(chain)}${semicolon}`;
  const edits = imports.edits(startOf(declaration), ending?.unused);
  return [...edits, { range: declaration.range!, text }];
}
