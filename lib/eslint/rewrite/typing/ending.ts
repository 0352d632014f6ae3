// What becomes of a ladder's last branch. Where the compiler checked that no case was missing, the
// generic ends in `exhaustive()`.
import { endOf, type Node, parentOf } from "../../analysis/source.js";
import { placeOf } from "../../analysis/tests.js";
import type { Annotations } from "../functions.js";
import { hasOnlyTags } from "../keys.js";
import { refuse } from "../refusal.js";
import type { Job } from "../rewrite.js";
import type { Edit } from "../style.js";
import { checkerFor } from "./checker.js";
import { lacksResult, mustReturn, saysUndefined } from "./result.js";
import { resultAnnotation, takesAnything, usesOfSubject } from "./rungs.js";
import { annotationOf, firstParameterOf } from "./signature.js";

export interface Ending extends Annotations {
  readonly isExhaustive: boolean;
  readonly hasNoFallback?: boolean;
}

/** Whether the code around an expression compiles only if that can have no value. */
function expectsNever(node: Node, { file }: Job): boolean {
  const { source } = file;
  const parent = parentOf(node);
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

/** The subject, or its tag where that is what the code reads. */
function withTag(use: Node, { choices }: Job): Node {
  const key = choices[0]!.keys?.[0];
  let node = use;
  for (const _ of key?.maker === "tagged" ? key.path : []) {
    node = parentOf(node).type === "MemberExpression" ? parentOf(node) : node;
  }
  const isTag = key?.maker === "tagged" && placeOf(node)?.path.join() === key.path.join();
  return isTag && hasOnlyTags(choices) ? node : use;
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
    const parent = parentOf(node);
    if (job.file.source.textOf(parent).endsWith(" satisfies never")) {
      // `exhaustive()` takes over that check. Only the code around it may still want the type.
      const text = job.file.source.textOf(node) + (takesAnything(parent, job) ? "" : " as never");
      return [{ range: parent.range!, text }];
    }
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
  const { declared } = job.signature!;
  const { fallback } = cut;
  const hasNoFallback = !fallback.nodes.length && mustReturn(job);
  const edits = castsToNever(job);
  const isExhaustive = hasNoFallback || edits.length > 0;
  // An inline test covers nothing.
  if (isExhaustive && choices.some(({ keys, predicate }) => !keys && !predicate)) {
    refuse("exhaustiveness");
  }
  if (fallback.nodes.length && lacksResult(fallback, job) && !mustReturn(job)) refuse("mixedEnds");
  return {
    isExhaustive,
    hasNoFallback,
    edits,
    saysUndefined: saysUndefined(fallback, job),
    subject: declared === "any" ? ": any" : undefined,
    result: resultAnnotation(fallback, job),
  };
}
