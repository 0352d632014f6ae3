// Gives each handler the types that its code had, or refuses.
import { unique } from "../../../collections.js";
import { classNodeOf } from "../../analysis/classes.js";
import { isFunction, type Node, parentOf, startingIn } from "../../analysis/nodes.js";
import { isTopLevel, type Use, valueOf, type Variable } from "../../analysis/source.js";
import { placeOf, type Test } from "../../analysis/tests.js";
import type { Job, Step } from "../job.js";
import { mayBreak, mayRunOn, type Piece } from "../pieces.js";
import { refuse } from "../refusal.js";
import type { Signature } from "./signature.js";
import { type Annotated, annotationOf, OPEN } from "./syntax.js";

/** Whether an expression stands where a value of any type will do. */
function takesAnything(node: Node, { file: { source } }: Job): boolean {
  const parent = parentOf(node);
  const text = source.textOf(parent);
  if (/^(Throw|TemplateL)/.test(parent.type) || / as (any|unknown)$/.test(text)) return true;
  if (parent.type !== "CallExpression") {
    return parent.type === "UnaryExpression" && /^(typeof|!)/.test(text);
  }
  const isGlobal =
    /^(String|JSON\.stringify|console\.\w+)\(/.test(text) &&
    !source.variableOf(placeOf(parent.callee)?.root ?? node);
  return isGlobal && (parent.arguments[0] === node || text.startsWith("console"));
}

/** The uses of the subject that may need it to have a certain type. */
function typedUses({ range }: Piece, job: Job): Use[] {
  const uses = startingIn(job.file.source.uses, range);
  return uses.filter(({ variable, node }) => variable === job.subject && !takesAnything(node, job));
}

/** What a test narrows an open type to, where its key would give `unknown` in place of an `any`. */
function narrowedType(test: Test, declared: string, { file: { source } }: Job): string | undefined {
  if (test.kind === "predicate" && declared === "any") refuse("narrowedInRung");
  if (declared === "any" && /equals|nullish/.test(test.kind)) return "any";
  if (test.kind !== "instanceof") return undefined;
  const name = source.textOf(test.of);
  const variable = source.variableOf(placeOf(test.of)!.root);
  if (!variable && name.endsWith("Map")) return `${name}<any, any>`;
  if (!variable) return /Set|Promise/.test(name) ? `${name}<any>` : undefined;
  const declaration = classNodeOf(variable) as Annotated | undefined;
  return !declaration || declaration.typeParameters ? `typeof ${name}.prototype` : undefined;
}

/** Whether the compiler infers the type of one of the file's names from code, which may lead anywhere. */
function isInferred(variable: Variable): boolean {
  const { type, name } = variable.defs[0]!;
  const value = valueOf(variable);
  const isTold =
    !value ||
    value.type === "Literal" ||
    annotationOf(name) ||
    (isFunction(value) && annotationOf(value));
  return isTopLevel(variable) && /^(Variable|FunctionName|ClassName)$/.test(type) && !isTold;
}

/** The annotation of a piece's result, if the compiler would need the generic's own type to infer it. */
export function resultAnnotation(piece: Piece, job: Job, result: string): string {
  const { source } = job.file;
  const lacksResult = mayBreak(piece) || (mayRunOn(piece) && !piece.hasResult);
  if (lacksResult && result !== "void" && result !== "any") refuse("mixedEnds");
  const leadsBack = startingIn(source.uses, piece.range).some(
    ({ variable }) => variable === job.variable || (variable && isInferred(variable)),
  );
  return leadsBack && piece.hasResult ? `: ${result.replace(/.*=>.*/s, "($&)")}` : "";
}

/** The annotation of the subject in a rung's handler, which most do not need. */
export function subjectAnnotation({ rung, piece }: Step, job: Job, declared: string): string {
  const { tests, head } = rung;
  const uses = typedUses(piece, job);
  const isByValue = head.type === "SwitchStatement" && head.discriminant.type !== "Literal";
  const tested = isByValue ? [head.discriminant] : tests.map(({ node }) => node);
  // A key knows only the declared type, and a handler's parameter takes only what that key matches.
  const isCast = tested.some((node) =>
    / as \w|[\w)]!([.[ )]|$)/.test(job.file.source.textOf(node)),
  );
  if (isCast || uses.some(({ isWrite }) => isWrite)) refuse("narrowedInRung");
  const types =
    OPEN.test(declared) && uses.length
      ? tests.map((test) => narrowedType(test, declared, job))
      : [];
  if (!types.some(Boolean)) return "";
  return types.every(Boolean) ? `: ${unique(types).join(" | ")}` : refuse("narrowedInRung");
}

/** A fallback's parameter has the whole declared type, where the ladder's last branch had what was left. */
export function checkFallback(job: Job, { declared, result }: Signature): void {
  const { fallback, steps, subject, file } = job;
  const keys = steps.flatMap((step) => step.keys);
  const rulesOutNull = keys.some(({ maker }) => /literal|Nullish/.test(maker));
  const isSame = declared === "any" || (declared === "unknown" && !rulesOutNull);
  const isResult = file.source.textOf(annotationOf(subject.defs[0]!.name)!) === result;
  const takesWhole = ({ node }: Use): boolean => {
    const parent = parentOf(node);
    const isTag = keys.every(({ path }) => path && `${path}` === `${placeOf(parent)?.path}`);
    return isTag ? takesAnything(parent, job) : isResult && parent.type === "ReturnStatement";
  };
  // Such a comment may be a check for missing cases, and would have no error left to expect.
  const expectsError = file.source.textOf(fallback).includes("@ts-expect-error");
  if (expectsError || !(isSame || typedUses(fallback, job).every(takesWhole))) {
    refuse("narrowedInFallback");
  }
}
