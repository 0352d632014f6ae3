// Gives each handler the type that its rung's test gave the subject.
import { classNodeOf } from "../../analysis/classes.js";
import {
  isFunction,
  isTopLevel,
  memoized,
  type Node,
  parentOf,
  type Source,
  startingIn,
  type Use,
  valueOf,
  type Variable,
} from "../../analysis/source.js";
import { NON_NULL_OBJECT, placeOf, type Test } from "../../analysis/tests.js";
import type { Annotations } from "../functions.js";
import type { Choice } from "../keys.js";
import type { Piece } from "../pieces.js";
import { refuse } from "../refusal.js";
import type { Job } from "../rewrite.js";
import { checkerFor } from "./checker.js";
import { lacksResult, saysUndefined } from "./result.js";
import { type Annotated, annotationOf, firstParameterOf, resultAnnotationOf } from "./signature.js";

/** The types that say next to nothing of a value, and that every test narrows in full. */
const OPEN = /^(any|unknown|object|\{\})$/;

/** On an open type, `instanceof` gives these `any` for their type arguments, and a key `unknown`. */
const TYPE_ARGUMENTS = new Map(
  Object.entries({ Map: 2, WeakMap: 2, Set: 1, WeakSet: 1, Promise: 1 }),
);

export function usesOfSubject({ range }: Piece, { subject, file }: Job): Use[] {
  return startingIn(file.source.uses, range).filter(({ variable }) => variable === subject);
}

/** Whether an expression stands where a value of any type will do. */
export function takesAnything(node: Node, { file: { source } }: Job): boolean {
  const parent = parentOf(node);
  if (parent.type === "UnaryExpression") {
    return parent.operator === "typeof" || parent.operator === "!";
  }
  if (parent.type !== "CallExpression") {
    return (
      /^(ThrowStatement|TemplateLiteral)$/.test(parent.type) ||
      / as (any|unknown)$/.test(source.textOf(parent))
    );
  }
  const callee = placeOf(parent.callee);
  return (
    !!callee &&
    !source.variableOf(callee.root) &&
    /^(String|JSON\.stringify|console\.\w+)$/.test(callee.text) &&
    (parent.arguments[0] === node || callee.text !== "JSON.stringify")
  );
}

const needsType = (piece: Piece, job: Job): boolean =>
  usesOfSubject(piece, job).some(({ node }) => !takesAnything(node, job));

/** What `instanceof` narrows an open type to, if a key would give other type arguments. */
function withAnyArguments(of: Node, { file }: Job): string | undefined {
  const [name, variable] = [
    file.source.textOf(of),
    file.source.variableOf(placeOf(of)?.root ?? of),
  ];
  const declaration = variable && classNodeOf(variable);
  const count = variable
    ? (declaration as Annotated | undefined)?.typeParameters?.params.length
    : TYPE_ARGUMENTS.get(name);
  if (count) return `${name}<${Array(count).fill("any").join(", ")}>`;
  return variable && !declaration && !checkerFor(file)?.isPlainClass(of)
    ? `typeof ${name}.prototype`
    : undefined;
}

/** Refuses a predicate that may compile only thanks to the rungs above it. */
function checkPredicate(test: Test, job: Job): void {
  if (test.kind !== "predicate" || /^(any|unknown)$/.test(job.signature!.declared)) return;
  const { source } = job.file;
  const type = firstParameterOf(test.callee, job.file);
  const isWide = type && /^(any|unknown)$/.test(source.textOf(type));
  if (!isWide && job.choices.some(({ keys }) => keys?.some((key) => key.maker !== "tagged"))) {
    refuse("narrowedInRung");
  }
}

function subjectAnnotation(
  { rung, keys, predicate }: Choice,
  piece: Piece,
  job: Job,
): string | undefined {
  const { declared } = job.signature!;
  if (!OPEN.test(declared)) return undefined;
  if (
    declared === "any" &&
    ((!keys && predicate !== "Array.isArray") ||
      rung.tests.some(({ kind }) => /equals|nullish/.test(kind)))
  ) {
    // A type predicate would have narrowed it, and so typed the parameters of a callback.
    const hasCallback = /=>|\bfunction\b/.test(job.file.source.code.text.slice(...piece.range));
    return hasCallback && !keys && rung.tests[0]!.kind !== "equals"
      ? refuse("narrowedInRung")
      : ": any";
  }
  if (!keys || !needsType(piece, job)) return undefined;
  const types = rung.tests.map((test) =>
    test.kind === "instanceof" ? withAnyArguments(test.of, job) : undefined,
  );
  if (!types.some(Boolean)) return undefined;
  return types.every(Boolean) ? `: ${types.join(" | ")}` : refuse("narrowedInRung");
}

const isOwnValue = (variable: Variable | undefined): variable is Variable =>
  !!variable &&
  isTopLevel(variable) &&
  /^(Variable|FunctionName|ClassName)$/.test(variable.defs[0]!.type);

/** Whether the compiler infers a top-level name's type from code that uses another such name. */
const isInferredFromOthers = memoized((source: Source) =>
  memoized((variable: Variable): boolean => {
    const { name, node } = variable.defs[0]!;
    const value = valueOf(variable);
    if (annotationOf(name) || (value && isFunction(value) && resultAnnotationOf(value))) {
      return false;
    }
    return startingIn(source.uses, (node as Node).range!).some(
      (use) => use.variable !== variable && isOwnValue(use.variable),
    );
  }),
);

/** The annotation of a piece's result, if the compiler would need the generic's own type to infer it. */
export function resultAnnotation(
  { range, hasReturn }: Piece,
  { signature, owner, cut, file }: Job,
): string | undefined {
  const leadsBack = startingIn(file.source.uses, range).some(
    ({ variable }) =>
      isOwnValue(variable) &&
      (valueOf(variable) === owner || isInferredFromOthers(file.source)(variable)),
  );
  const { mayBeCircular, result } = signature!;
  return mayBeCircular && leadsBack && (hasReturn || cut.form === "expression")
    ? `: ${result.includes("=>") ? `(${result})` : result}`
    : undefined;
}

export function handlerAnnotations(choice: Choice, piece: Piece, job: Job): Annotations {
  const { source } = job.file;
  const { tests, head } = choice.rung;
  const tested = [
    ...tests.map(({ node }) => node),
    ...(head.type === "SwitchStatement" ? [head.discriminant] : []),
  ];
  // A key knows only the declared type, and a handler's parameter takes only what that key matches.
  const isCast = tested.some((node) =>
    /\w as \w|[\w)]![.[ ]/.test(source.textOf(node).replace(/(["'`]).*?\1/g, "")),
  );
  if (isCast || usesOfSubject(piece, job).some(({ isWrite }) => isWrite)) refuse("narrowedInRung");
  for (const test of tests) checkPredicate(test, job);
  if (lacksResult(piece, job)) refuse("mixedEnds");
  return {
    subject: subjectAnnotation(choice, piece, job),
    result: resultAnnotation(piece, job),
    saysUndefined: saysUndefined(piece, job),
  };
}

/** The parameter list and the result of the function that puts a rung's tests into `when`. */
export function guardHead({ rung: { tests } }: Choice, piece: Piece, job: Job): string {
  const { name } = job.subject;
  const { declared } = job.signature!;
  if (declared === "any") return `(${name}: any)`;
  // A test of a field may compile only thanks to the rungs above it.
  if (tests.some((test) => !("place" in test) || test.place.path.length)) refuse("narrowedInRung");
  if (!needsType(piece, job)) return `(${name})`;
  const [test, other] = tests;
  const takesNull = job.choices.some(({ preferred }) =>
    preferred.some((key) => key.maker === "Nullish" || ("value" in key && key.value === null)),
  );
  const type =
    test!.kind === "typeof" &&
    { function: "Function", [NON_NULL_OBJECT]: "object", object: takesNull && "object" }[
      test!.type
    ];
  return type && !other && OPEN.test(declared)
    ? `(${name}): ${name} is ${type}`
    : refuse("narrowedInRung");
}
