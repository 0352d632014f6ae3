// Writes the calls that register a ladder's handlers.
import type * as ES from "estree";
import { ensure } from "../../collections.js";
import { isLocalOutside, startingIn } from "../analysis/source.js";
import { placeOf } from "../analysis/tests.js";
import { functionText } from "./functions.js";
import { type Choice, IMPORTED, type RealKey } from "./keys.js";
import { type Piece, pieceOf } from "./pieces.js";
import { refuse } from "./refusal.js";
import type { Job } from "./rewrite.js";
import { MAX_WIDTH, moved, styleOf } from "./style.js";
import { guardHead, handlerAnnotations } from "./typing/rungs.js";

/** A rung, ready to be written. */
export interface Step {
  readonly choice: Choice;
  readonly piece: Piece;
  readonly comments: readonly string[];
}

/** With no table, a longer row of `tagged` keys reads worse than its `switch`. */
const MAX_TAG_ROWS = 8;

type TagKey = Extract<RealKey, { maker: "tagged" }>;

function fieldText({ path }: TagKey, { file }: Job): string {
  const steps = path.map(styleOf(file).quote).join(", ");
  return path.length > 1 ? `[${steps}]` : steps;
}

/** The keys of one rung. Values that go to one maker share a call of it. */
function keyTexts(keys: readonly RealKey[], indent: string, job: Job): string[] {
  const { imports, file } = job;
  const texts = new Set<string>();
  const calls = new Map<string, Set<string>>();
  const add = (opening: string, argument: string): unknown =>
    calls.set(opening, (calls.get(opening) ?? new Set()).add(argument));
  for (const key of keys) {
    if (key.maker === "Nullish") texts.add(imports.use("Nullish"));
    else if (key.maker === "tagged") {
      add(`${imports.use("tagged")}(${fieldText(key, job)}, `, key.text);
    } else if (key.maker !== "literal") {
      texts.add(key.maker === "boxed" ? `${imports.use("boxed")}(${key.text})` : key.text);
    } else if (key.value === null) texts.add("null");
    // `===` takes the two zeros for one, and `literal` does not.
    else if (key.value === 0) {
      add(`${imports.use("literal")}(`, `${key.text}, ${Object.is(key.value, 0) ? "-0" : "0"}`);
    } else {
      add(
        `${imports.use("literal")}(`,
        key.value === undefined && !file.topVariables.has("undefined") ? "undefined" : key.text,
      );
    }
  }
  return [
    ...texts,
    ...[...calls].map(([opening, values]) => spread(opening, [...values], indent, job)),
  ];
}

const unionText = (texts: readonly string[]): string =>
  texts.length > 1 ? `[${texts.join(", ")}]` : texts[0]!;

function handlerText({ choice, piece }: Step, indent: string, job: Job): string {
  return functionText(piece, indent, job, job.signature && handlerAnnotations(choice, piece, job));
}

function guardText(step: Step, indent: string, job: Job): string {
  const { subject, file } = job;
  const { node, head, tests } = step.choice.rung;
  const conditions =
    head.type === "SwitchStatement" ? tests.map((test) => test.node) : [node.test!];
  for (const { range } of conditions) {
    const readsMore = startingIn(file.source.uses, range!).some(({ variable, isWrite }) =>
      variable === subject ? isWrite : isLocalOutside(variable, range!),
    );
    if (readsMore) refuse("wideTest");
    pieceOf([], range!, file);
  }
  const texts = conditions.map((one) => moved(one.range!, indent, file));
  const comparison = (text: string, index: number): string =>
    `${file.source.textOf((head as ES.SwitchStatement).discriminant)} === ${placeOf(conditions[index]!) || conditions[index]!.type === "Literal" ? text : `(${text})`}`;
  const isCompared =
    head.type === "SwitchStatement" && file.source.textOf(head.discriminant) !== "true";
  const body = (isCompared ? texts.map(comparison) : texts).join(" || ");
  return `${job.signature ? guardHead(step.choice, step.piece, job) : `(${subject.name})`} => ${body.startsWith("{") ? `(${body})` : body}`;
}

/**
 * The name under which a rung can be an entry of a table. The text of a number would match too
 * much, unless types rule that out. They also vouch for an imported constant as a name.
 */
function entryName({ choice: { keys } }: Step, { file }: Job): string | undefined {
  const [key, other] = keys ?? [];
  if (key?.maker !== "tagged" || other) return undefined;
  const { value, text } = key;
  const isWord = typeof value === "string" && `${+value}` !== value && value !== "__proto__";
  if (!isWord && !(file.isTypeScript && (value === IMPORTED || typeof value === "number"))) {
    return undefined;
  }
  if (!/^["'`]/.test(text)) return /^\d+$/.test(text) ? text : `[${text}]`;
  return /^[A-Za-z_$][\w$]*$/.test(value as string)
    ? (value as string)
    : styleOf(file).quote(value as string);
}

function tableText(steps: readonly Step[], field: string, indent: string, job: Job): string {
  const { newline, indent: unit } = styleOf(job.file);
  const inner = indent + unit;
  const lines = steps.flatMap((step) => [
    ...step.comments,
    `${entryName(step, job)}: ${handlerText(step, inner, job)},`,
  ]);
  return `.registerCases(${field}, {${lines.map((line) => newline + inner + line).join("")}${newline}${indent}})`;
}

/** Puts each value of a long call on a line of its own. */
function spread(opening: string, values: readonly string[], indent: string, { file }: Job): string {
  const { newline, indent: unit } = styleOf(file);
  const inLine = `${opening}${values.join(", ")})`;
  if (inLine.length <= MAX_WIDTH - 10) return inLine;
  const [maker, field] = opening.split(/(?<=^[^(]*\()/);
  const lines = [...(field ? [field.replace(/, $/, "")] : []), ...values].map(
    (value) => `${newline}${indent}${unit}${value},`,
  );
  return `${maker}${lines.join("")}${newline}${indent})`;
}

function registerText(step: Step, indent: string, job: Job): string {
  const { newline, indent: unit } = styleOf(job.file);
  const { keys } = step.choice;
  const inner = indent + unit;
  const key = keys
    ? unionText(keyTexts(keys, inner, job))
    : `${job.imports.use("when")}(${step.choice.predicate ?? guardText(step, inner, job)})`;
  const inLine = `.register(${key}, ${handlerText(step, indent, job)})`;
  if (!key.includes("\n") && inLine.split("\n")[0]!.length <= MAX_WIDTH) return inLine;
  return `.register(${newline}${inner}${key},${newline}${inner}${handlerText(step, inner, job)},${newline}${indent})`;
}

/** The lines of the chain, each to be written after `indent`. */
export function registrations(steps: readonly Step[], indent: string, job: Job): string[] {
  // Real keys keep their order by rank, so the entries for one field can all go into one table.
  const tables = new Map<string, Step[]>();
  const others = steps.filter((step) => {
    if (!entryName(step, job)) return true;
    ensure(tables, fieldText(step.choice.keys![0] as TagKey, job), (): Step[] => []).push(step);
    return false;
  });
  const rows = others.filter(({ choice }) => choice.keys?.[0]!.maker === "tagged");
  if (!tables.size && rows.length > MAX_TAG_ROWS) refuse("rows");
  const lines = [
    ...[...tables].map(([field, table]) => tableText(table, field, indent, job)),
    ...others.flatMap((step) => [...step.comments, registerText(step, indent, job)]),
  ];
  const preferred = steps.flatMap(({ choice }) => choice.preferred);
  return preferred.length
    ? [...lines, `.prefer(${unionText(keyTexts(preferred, indent, job))})`]
    : lines;
}
