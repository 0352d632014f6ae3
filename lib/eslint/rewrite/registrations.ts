// Writes the calls that register a ladder's handlers, in the order of its rungs.
import { ensure } from "../../collections.js";
import type { File } from "./file.js";
import { functionText } from "./functions.js";
import type { Imports } from "./imports.js";
import type { Job } from "./job.js";
import { isEntry, type Key } from "./keys.js";
import { MAX_WIDTH, styleOf } from "./style.js";
import { subjectAnnotation } from "./typing/handlers.js";

function fieldText({ path }: Key, file: File): string {
  const steps = path!.map(styleOf(file).quote).join(", ");
  return path!.length > 1 ? `[${steps}]` : steps;
}

/** The key of one rung. Values that go to one maker share a call of it. */
function keyText(keys: readonly Key[], imports: Imports, file: File): string {
  const texts: string[] = [];
  const calls = new Map<string, string[]>();
  for (const key of keys) {
    const { maker, text, value } = key;
    if (maker === "class" || maker === "primitive") texts.push(text);
    else if (maker === "Nullish") texts.push(imports.use(maker));
    else if (maker === "boxed" || maker === "when") texts.push(`${imports.use(maker)}(${text})`);
    else if (maker === "literal" && value === null) texts.push("null");
    else {
      const list = ensure(calls, imports.use(maker), () =>
        key.path ? [fieldText(key, file)] : [],
      );
      // `===` takes the two zeros for one, as `literal(0)` does and `literal(-0)` does not.
      list.push(maker === "literal" && Object.is(value, -0) ? "0" : text);
    }
  }
  for (const [maker, list] of calls) texts.push(`${maker}(${list.join(", ")})`);
  return texts.length > 1 ? `[${texts.join(", ")}]` : texts[0]!;
}

function entryName({ value, text }: Key, file: File): string {
  if (!/^["'`]/.test(text)) return /^\d+$/.test(text) ? text : `[${text}]`;
  return /^[A-Za-z_$][\w$]*$/.test(`${value}`) ? `${value}` : styleOf(file).quote(`${value}`);
}

/** The lines of the chain, each to be written one step in from the margin. */
export function chainLines(job: Job, loose: readonly string[][], imports: Imports): string[] {
  const { steps, file } = job;
  const { indent } = styleOf(file);
  const isInTable = steps.map(({ keys }) => isEntry(keys, file));
  return steps.flatMap((step, at) => {
    const { keys, piece } = step;
    const subject = job.signature && subjectAnnotation(step, job, job.signature.declared);
    const comments = loose[at]!;
    const handler = (depth: string): string => functionText(piece, depth, job, subject);
    if (isInTable[at]) {
      const entry = `${entryName(keys[0]!, file)}: ${handler(indent + indent)},`;
      return [
        ...(isInTable[at - 1] ? [] : [`.registerCases(${fieldText(keys[0]!, file)}, {`]),
        ...[...comments, entry].map((line) => indent + line),
        ...(isInTable[at + 1] ? [] : ["})"]),
      ];
    }
    const key = keyText(keys, imports, file);
    const inLine = `.register(${key}, ${handler(indent)})`;
    if (inLine.split("\n")[0]!.length <= MAX_WIDTH) return [...comments, inLine];
    return [
      ...comments,
      ".register(",
      `${indent}${key},`,
      `${indent}${handler(indent + indent)},`,
      ")",
    ];
  });
}
