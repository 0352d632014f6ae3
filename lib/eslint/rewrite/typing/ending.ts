// Where the compiler checked a ladder for missing cases, the generic has no fallback, and ends in
// `exhaustive()`.
import { isFunction, isInside, type Node, parentOf, startingIn } from "../../analysis/nodes.js";
import { isTopLevel, valueOf, type Variable } from "../../analysis/source.js";
import type { File } from "../file.js";
import type { Job } from "../job.js";
import { refuse } from "../refusal.js";
import type { Signature } from "./signature.js";
import { annotationOf, OPEN } from "./syntax.js";

/** The code around a use of the subject or of its tag, if that compiles only for `never`. */
function neverCheckOn(use: Node, file: File): Node | undefined {
  const { source } = file;
  let node = use;
  while (parentOf(node).type === "MemberExpression") node = parentOf(node);
  const parent = parentOf(node);
  const callee = "arguments" in parent && parent.arguments[0] === node && parent.callee;
  const helper = callee && valueOf(source.variableOf(callee));
  const holder = helper && isFunction(helper) ? helper.params[0] : (parent as { id?: Node }).id;
  const type = holder && annotationOf(holder);
  // Only its name tells what a helper from another file is for.
  const isCheck = type
    ? source.textOf(type) === "never"
    : callee && /never|unreachable|exhaustive|absurd/i.test(source.textOf(callee));
  return isCheck || source.textOf(parent).endsWith(" satisfies never") ? parent : undefined;
}

/** Whether the fallback does nothing but check that no value is left, and throw. */
function onlyAsserts({ fallback, subject, file }: Job): boolean {
  const checks = startingIn(file.source.uses, fallback.range).flatMap(
    ({ node, variable }) => (variable === subject && neverCheckOn(node, file)) || [],
  );
  const isCheck = (node: Node | null | undefined): boolean => {
    if (node?.type === "UnaryExpression") return isCheck(node.argument);
    return !!node && checks.includes(file.source.variableOf(node)?.defs[0]!.node ?? node);
  };
  const isIdle = (one: Node): boolean => {
    if (one.type === "VariableDeclaration") return one.declarations.every(isCheck);
    if (one.type === "ExpressionStatement") return isCheck(one.expression);
    if (one.type === "ReturnStatement") return isCheck(one.argument);
    return /^(Throw|Break)Statement/.test(one.type) || isCheck(one);
  };
  return checks.length > 0 && fallback.nodes.every(isIdle);
}

/** Returns nothing if the fallback stays. `unused` is a name that only the dropped one used. */
export function endingOf(job: Job, signature: Signature): { unused?: Variable } | undefined {
  const { result, declared, mustReturn } = signature;
  const { fallback, file } = job;
  if (!fallback.nodes.length) {
    if (result === "void" || result === "any") return undefined;
    return mustReturn ? {} : refuse("exhaustiveness");
  }
  if (OPEN.test(declared) || !onlyAsserts(job)) return undefined;
  const isOnlyHere = (one: Variable | undefined): boolean =>
    !!one &&
    isTopLevel(one) &&
    one.references.every(({ identifier, init }) => init || isInside(identifier, fallback.range));
  return {
    unused: startingIn(file.source.uses, fallback.range)
      .map((use) => use.variable)
      .find(isOnlyHere),
  };
}
