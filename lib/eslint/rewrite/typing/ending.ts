// What becomes of a ladder's last branch. Where the compiler checked that no case was missing, the
// generic ends in `exhaustive()`.
import { endOf, type Node, parentOf } from "../../analysis/source.js";
import { placeOf } from "../../analysis/tests.js";
import type { Annotations } from "../functions.js";
import { mayComplete } from "../pieces.js";
import { refuse } from "../refusal.js";
import type { Job } from "../rewrite.js";
import type { Edit } from "../style.js";
import { checkerFor } from "./checker.js";
import { resultAnnotation, takesAnything, usesOfSubject } from "./rungs.js";
import { annotationOf, firstParameterOf, resolved, resultAnnotationOf } from "./signature.js";

export interface Ending extends Annotations {
  readonly isExhaustive: boolean;
  readonly hasNoFallback?: boolean;
}

/** Whether the code around an expression compiles only if that can have no value. */
function expectsNever(node: Node, { file }: Job): boolean {
  const { source } = file;
  const parent = parentOf(node);
  if (source.textOf(parent).endsWith(" satisfies never")) return true;
  const checker = checkerFor(file);
  if (checker) return !parent.type.startsWith("TS") && checker.wantedText(node) === "never";
  const isArgument = "arguments" in parent && parent.arguments[0] === node;
  const type = isArgument
    ? firstParameterOf(parent.callee, file)
    : parent.type === "VariableDeclarator" && annotationOf(parent.id);
  if (type) return source.textOf(type) === "never";
  // Of a helper from another file only the name can tell.
  return isArgument && /never|unreachable|exhaustive|absurd/i.test(source.textOf(parent.callee));
}

/** Whether a type includes `undefined`, if its syntax shows that. */
function admitsUndefined(written: Node, job: Job): boolean | undefined {
  const type = resolved(written, job.file) as Node & { types?: Node[]; typeName?: Node };
  if ((type.type as string) === "TSUnionType") {
    const answers = type.types!.map((member) => admitsUndefined(member, job));
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }
  if (/^TS(Undefined|Void|Any|Unknown)Keyword$/.test(type.type)) return true;
  if (
    /^TS(\w+Keyword|(Literal|Array|Tuple|Function|TemplateLiteral)Type|TypeLiteral|TypePredicate)$/.test(
      type.type,
    )
  ) {
    return false;
  }
  const declaration = type.typeName && job.file.source.variableOf(type.typeName)?.defs[0]?.node;
  const name = declaration?.type ?? (type.typeName && job.file.source.textOf(type.typeName));
  return /^((TSInterface|TSEnum|Class)Declaration|(Readonly)?(Array|Map|Set)|Promise|Record|Date|Error|Uint8Array)$/.test(
    name ?? "",
  )
    ? false
    : undefined;
}

/** Whether the compiler would complain if a call could run off the end of the function. */
function mustReturn(job: Job): boolean {
  const { owner, signature, file } = job;
  if (/^(void|any|unknown|undefined)$/.test(signature!.result)) return false;
  const checker = checkerFor(file);
  if (!checker) {
    return admitsUndefined(resultAnnotationOf(owner)!, job) === false || refuse("exhaustiveness");
  }
  const members = checker.resultMembers(owner);
  if (members.some((member) => /^(void|any|unknown)$/.test(member))) return false;
  if (checker.option("noImplicitReturns")) return true;
  return (
    (checker.option("strictNullChecks") ?? checker.option("strict")) === true &&
    !members.includes("undefined")
  );
}

/** The subject, or its tag where that is what the code reads. */
function withTag(use: Node, { choices }: Job): Node {
  const key = choices[0]!.keys?.[0];
  let node = use;
  for (const _ of key?.maker === "tagged" ? key.path : []) {
    node = parentOf(node).type === "MemberExpression" ? parentOf(node) : node;
  }
  const isTag = key?.maker === "tagged" && placeOf(node)?.path.join() === key.path.join();
  return isTag && choices.every(({ keys }) => keys?.every(({ maker }) => maker === "tagged"))
    ? node
    : use;
}

/** A fallback's parameter has the whole declared type, where the ladder's last branch had what was left. */
function castsToNever(job: Job): Edit[] {
  const { declared } = job.signature!;
  const rulesOutNull = job.choices.some(({ rung }) =>
    rung.tests.some(({ kind }) => /equals|nullish/.test(kind)),
  );
  // Such a comment may be a check for missing cases, and would have no error left to expect.
  if (job.file.source.code.text.slice(...job.cut.fallback.range).includes("@ts-expect-error")) {
    refuse("narrowedInFallback");
  }
  if (declared === "any") return [];
  return usesOfSubject(job.cut.fallback, job).flatMap((use): Edit[] => {
    const node = withTag(use.node, job);
    if (expectsNever(node, job)) return [{ range: [endOf(node), endOf(node)], text: " as never" }];
    const isFine =
      !use.isWrite &&
      (takesAnything(node, job) ||
        (declared === "unknown" && !rulesOutNull) ||
        checkerFor(job.file)?.takesWhole(use.node, job.subject.defs[0]!.name));
    return isFine ? [] : refuse("narrowedInFallback");
  });
}

export function endingOf(job: Job): Ending {
  const { cut, choices } = job;
  const { declared, result } = job.signature!;
  const { fallback } = cut;
  const hasNoFallback = !fallback.nodes.length && mustReturn(job);
  const edits = castsToNever(job);
  const isExhaustive = hasNoFallback || edits.length > 0;
  // An inline test covers nothing.
  if (isExhaustive && choices.some(({ keys, predicate }) => !keys && !predicate)) {
    refuse("exhaustiveness");
  }
  const hasValue = result !== "void";
  const endsInCall =
    cut.form === "return" &&
    fallback.nodes.length > 0 &&
    mayComplete(fallback) &&
    !fallback.hasReturn &&
    !fallback.breaks.length;
  if (hasValue && endsInCall && mustReturn(job) !== true) refuse("mixedEnds");
  return {
    isExhaustive,
    hasNoFallback,
    edits,
    hasValue,
    subject: declared === "any" ? ": any" : undefined,
    result: resultAnnotation(fallback, job),
  };
}
