// Writes the calls that register a ladder's handlers.
import type * as ES from "estree";
import { isTopLevel, type Node, startingIn, type Variable } from "../analysis/source.js";
import { placeOf } from "../analysis/tests.js";
import type { File } from "./file.js";
import type { Imports } from "./imports.js";
import { type Choice, isReadyAt, type RealKey } from "./keys.js";
import { type Piece, pieceOf } from "./pieces.js";
import { refuse } from "./refusal.js";
import { moved, styleOf } from "./style.js";
import type { Typing } from "./typing.js";

/** A rung, ready to be written. */
export interface Step {
  readonly choice: Choice;
  readonly piece: Piece;
  readonly comments: readonly string[];
  handler(indent: string): string;
}

export interface Setting {
  readonly subject: Variable;
  /** Where the generic is made, or -1 if that may be before any of the file has run. */
  readonly position: number;
  readonly imports: Imports;
  readonly typing: Typing | undefined;
  readonly file: File;
}

type TagKey = Extract<RealKey, { maker: "tagged" }>;

function fieldText({ path }: TagKey, { file }: Setting): string {
  const steps = path.map(styleOf(file).quote).join(", ");
  return path.length > 1 ? `[${steps}]` : steps;
}

/** The keys of one rung. Values that go to one maker share a call of it. */
function keyTexts(keys: readonly RealKey[], indent: string, setting: Setting): string[] {
  const { imports, file } = setting;
  const texts = new Set<string>();
  const calls = new Map<string, Set<string>>();
  const add = (opening: string, argument: string): unknown =>
    calls.set(opening, (calls.get(opening) ?? new Set()).add(argument));
  for (const key of keys) {
    if (key.maker === "Nullish") texts.add(imports.use("Nullish"));
    else if (key.maker === "tagged") {
      add(`${imports.use("tagged")}(${fieldText(key, setting)}, `, key.text);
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
    ...[...calls].map(([opening, values]) => spread(opening, [...values], indent, setting)),
  ];
}

const unionText = (texts: readonly string[]): string =>
  texts.length > 1 ? `[${texts.join(", ")}]` : texts[0]!;

/** A function that can go into `when` as it is: it exists by then, and is called the same way. */
function namedPredicate(
  { choice: { rung } }: Step,
  { position, typing, file }: Setting,
): string | undefined {
  const [test, other] = rung.tests;
  if (other || !("place" in test!) || test.place.path.length) return undefined;
  if (test.kind === "array") return "Array.isArray";
  const variable = test.kind === "predicate" && file.source.variableOf(test.callee);
  if (!variable || !isReadyAt(variable, position)) return undefined;
  // Any other value might turn out not to be a function, which `when` would refuse at once.
  const declaration: Node = variable.defs[0]!.node;
  if (
    !/Function/.test(
      (declaration.type === "VariableDeclarator" ? declaration.init : declaration)?.type ?? "",
    )
  ) {
    return undefined;
  }
  typing?.checkPredicate(test);
  return variable.name;
}

function guardText(step: Step, indent: string, setting: Setting): string {
  const { subject, typing, file } = setting;
  const { node, head, tests } = step.choice.rung;
  const conditions =
    head.type === "SwitchStatement" ? tests.map((test) => test.node) : [node.test!];
  for (const { range } of conditions) {
    const readsMore = startingIn(file.source.uses, range!).some(({ variable, isWrite }) =>
      variable === subject
        ? isWrite
        : variable && !isTopLevel(variable) && !startingIn([variable.defs[0]!.name], range!).length,
    );
    if (readsMore || pieceOf([], range!, file).usesThis) refuse("wideTest");
  }
  const texts = conditions.map((one) => moved(one.range!, indent, file));
  const comparison = (text: string, index: number): string =>
    `${file.source.textOf((head as ES.SwitchStatement).discriminant)} === ${placeOf(conditions[index]!) || conditions[index]!.type === "Literal" ? text : `(${text})`}`;
  const body = head.type === "SwitchStatement" ? texts.map(comparison).join(" || ") : texts[0]!;
  return `${typing?.guardHead(step.choice, step.piece) ?? `(${subject.name})`} => ${body.startsWith("{") ? `(${body})` : body}`;
}

/** The tag by which a rung can be an entry of a table. The text of a number would match too much. */
function caseOf({ choice: { keys } }: Step): TagKey | undefined {
  const [key, other] = keys ?? [];
  if (key?.maker !== "tagged" || other || typeof key.value !== "string") return undefined;
  return `${+key.value}` === key.value || key.value === "__proto__" ? undefined : key;
}

function tableText(steps: readonly Step[], indent: string, setting: Setting): string {
  const { newline, indent: unit, quote } = styleOf(setting.file);
  const inner = indent + unit;
  const lines = steps.flatMap((step) => {
    const { value, text, isNamed } = caseOf(step)!;
    const name = isNamed
      ? `[${text}]`
      : /^[A-Za-z_$][\w$]*$/.test(value as string)
        ? value
        : quote(value as string);
    return [...step.comments, `${name}: ${step.handler(inner)},`];
  });
  const table = lines.map((line) => newline + inner + line).join("");
  return `.registerCases(${fieldText(caseOf(steps[0]!)!, setting)}, {${table}${newline}${indent}})`;
}

/** A key that is longer than this gets lines of its own. */
const MAX_KEY_WIDTH = 60;

/** Puts each value of a long call on a line of its own. */
function spread(
  opening: string,
  values: readonly string[],
  indent: string,
  { file }: Setting,
): string {
  const { newline, indent: unit } = styleOf(file);
  const inLine = `${opening}${values.join(", ")})`;
  if (inLine.length <= MAX_KEY_WIDTH + 20) return inLine;
  const [maker, field] = opening.split(/(?<=^[^(]*\()/);
  const lines = [...(field ? [field.replace(/, $/, "")] : []), ...values].map(
    (value) => `${newline}${indent}${unit}${value},`,
  );
  return `${maker}${lines.join("")}${newline}${indent})`;
}

function registerText(step: Step, indent: string, setting: Setting): string {
  const { newline, indent: unit } = styleOf(setting.file);
  const { keys } = step.choice;
  const inner = indent + unit;
  const key = keys
    ? unionText(keyTexts(keys, inner, setting))
    : `${setting.imports.use("when")}(${namedPredicate(step, setting) ?? guardText(step, inner, setting)})`;
  if (key.length <= MAX_KEY_WIDTH && !key.includes("\n")) {
    return `.register(${key}, ${step.handler(indent)})`;
  }
  return `.register(${newline}${inner}${key},${newline}${inner}${step.handler(inner)},${newline}${indent})`;
}

/** The lines of the chain, each to be written after `indent`. */
export function registrations(steps: readonly Step[], indent: string, setting: Setting): string[] {
  // Real keys keep their order by rank, so the entries for one field can all go into one table.
  const tables = new Map<string, Step[]>();
  const groups = steps.flatMap((step): Step[][] => {
    const field = caseOf(step) && fieldText(caseOf(step)!, setting);
    if (!field) return [[step]];
    if (tables.has(field)) return (tables.get(field)!.push(step), []);
    tables.set(field, [step]);
    return [tables.get(field)!];
  });

  const lines = groups.flatMap((group) => {
    const step = group[0]!;
    if (caseOf(step)) return [tableText(group, indent, setting)];
    return [...step.comments, registerText(step, indent, setting)];
  });
  const preferred = steps.flatMap(({ choice }) => (choice.isPreferred ? choice.keys! : []));
  return preferred.length
    ? [...lines, `.prefer(${unionText(keyTexts(preferred, indent, setting))})`]
    : lines;
}
